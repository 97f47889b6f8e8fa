//! A real client, set up as docs/editors.md says.

use crate::{Client, MAIN, PROJECT};
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const SESSION: &str = r#"
local function say(text) io.stdout:write(text .. '\n') end
local function await(holds) assert(vim.wait(60000, holds, 10), 'no answer') end
local function ask(method, line, character)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  return select(2, next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 60000))).result
end
local ok, failure = pcall(function()
  vim.cmd('edit bin/main.scm')
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { '"😀" (car (area 2))' })
  await(function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  say(found.lnum .. ':' .. found.col .. ' ' .. found.message)
  say(ask('hover', 4, 21).contents.value)
  say(vim.fn.fnamemodify(vim.uri_to_fname(ask('definition', 4, 21)[1].uri), ':t'))
  vim.api.nvim_buf_set_text(0, 7, 8, 7, 11, { 'abs' })
  await(function() return #vim.diagnostic.get(0) == 0 end)
  say('mended')
end)
if not ok then say(failure) end
vim.cmd('qall!')
"#;

#[test]
fn neovim_shows_and_clears_an_error() {
    if Command::new("nvim").arg("--version").output().is_err() {
        return writeln!(std::io::stderr(), "skipped: Neovim is not installed").unwrap();
    }
    let page = include_str!("../../docs/editors.md");
    let setup = page.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let files = Client::uninitialized();
    for (name, text) in PROJECT.into_iter().chain([("init.lua", setup), ("session.lua", SESSION)]) {
        files.write(name, text);
    }
    let programs = Path::new(env!("CARGO_BIN_EXE_oaam")).parent().unwrap().to_owned();
    let path = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths([programs].into_iter().chain(std::env::split_paths(&path)));
    let mut nvim = Command::new("nvim");
    nvim.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile session.lua"]);
    nvim.current_dir(&files.folder).stdin(Stdio::null()).env("PATH", path.unwrap());
    nvim.envs(["XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|name| (name, files.path("state"))));
    let output = nvim.output().unwrap();
    let expected = "\
7:7 `car` expects a pair, but gets a number
```text
area : number -> number
```
area.scm
mended
";
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{complaints}");
    assert_eq!(std::fs::read_to_string(files.path(MAIN.0)).unwrap(), MAIN.1);
}
