-- Uses `jc lsp` through Neovim's own client, set up by the very lines that the manual gives.

local PATIENCE_MS = 60000

local page = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
assert(load(page:match("```lua\n(.-)```")))()
vim.cmd("filetype on")

local folder = vim.fn.tempname()
vim.fn.mkdir(folder)

---@param what string
---@param holds fun(): boolean?
local function await(what, holds)
  assert(vim.wait(PATIENCE_MS, holds, 10), "timed out: " .. what)
  io.stdout:write("ok: ", what, "\n")
end

---@param number integer
---@return string
local function line(number)
  return vim.fn.getline(number)
end

---@param wanted string The codes of the buffer's messages, with spaces between them.
local function await_messages(wanted)
  await("the messages are [" .. wanted .. "]", function()
    local codes = vim.tbl_map(function(message) return message.code end, vim.diagnostic.get(0))
    return table.concat(codes, " ") == wanted
  end)
end

---@param name string
---@param bytes string
local function open(name, bytes)
  local file = assert(io.open(folder .. "/" .. name, "wb"))
  file:write(bytes)
  file:close()
  vim.cmd.edit(folder .. "/" .. name)
  await("the server has " .. name, function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
end

---@param text string The cursor goes to where this first stands.
local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text)
end

---@param text string
local function await_window_with(text)
  await("a window shows " .. text, function()
    local window = vim.b.lsp_floating_preview
    return window
      and vim.api.nvim_win_is_valid(window)
      and table.concat(vim.fn.getbufline(vim.fn.winbufnr(window), 1, "$")):find(text, 1, true) ~= nil
  end)
end

-- A file as Windows saves it, with emoji before the names.
open("a b.c4", "\239\187\191" .. table.concat({
  "// Doubles a number.",
  "def twice(int n) -> int { return n*2; }",
  "def main() -> int {",
  "  /* 😀 */ var int count = 1;",
  "  /* 😀😀 */ return twice(count)",
  "}",
}, "\r\n") .. "\r\n")
await_messages("syntax")

go_to("twice(count")
vim.lsp.buf.code_action({ apply = true })
await("the quick fix is applied", function() return line(5) == "  /* 😀😀 */ return twice(count);" end)
await_messages("")

vim.lsp.buf.hover()
await_window_with("Doubles a number.")

go_to("count)")
vim.lsp.buf.signature_help()
await_window_with("def twice(int n) -> int")

await("the name is highlighted as a variable", function()
  local tokens = vim.lsp.semantic_tokens.get_at_pos() or {}
  return #tokens == 1 and tokens[1].type == "variable"
end)

vim.lsp.buf.definition()
await("the cursor is at the definition", function()
  return line("."):sub(vim.fn.col(".")) == "count = 1;"
end)

local places
vim.lsp.buf.references(nil, { on_list = function(list) places = list.items end })
await("both references are listed", function() return places and #places == 2 end)
vim.lsp.buf.document_symbol({ on_list = function(list) places = list.items end })
await("three symbols are listed", function() return #places == 3 end)

vim.lsp.buf.rename("total")
await("the variable is renamed", function() return line(5):find("twice(total)", 1, true) ~= nil end)

vim.lsp.buf.format({ timeout_ms = PATIENCE_MS })
vim.cmd("silent write")
assert(assert(io.open(vim.fn.expand("%"), "rb")):read("*a") == "\239\187\191" .. table.concat({
  "// Doubles a number.",
  "def twice(int n) -> int {",
  "  return n * 2;",
  "}",
  "def main() -> int {",
  "  /* 😀 */ var int total = 1;",
  "  /* 😀😀 */ return twice(total);",
  "}",
}, "\r\n") .. "\r\n", "the saved file is not as expected")

-- Typing, and completion in the unfinished statement.
open("b.footle", 'function Box() { this.size = "😀"; }\nvar box = new Box();\n')
await_messages("unused-variable")
vim.cmd("normal! Goprint(box.")
await_messages("syntax")
local asked = {
  textDocument = vim.lsp.util.make_text_document_params(),
  position = { line = 2, character = #line(3) },
}
local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/completion", asked, PATIENCE_MS)))
assert(vim.iter(answer.result):any(function(item) return item.label == "size" end), "no field is offered")
vim.cmd("normal! Asize); // done")
await_messages("")

local client = vim.lsp.get_clients()[1]
client:notify("workspace/didChangeConfiguration", { settings = { strict = true } })
await_messages("extension")

open("c.mini", "print 1 + true;\n")
await_messages("type-mismatch")
open("d.expr", "1 +\n")
await_messages("syntax")
open("e.calc", "(x = 1) ? 2 : 3\n")
await_messages("assignment-as-condition")

client:stop()
await("the server has ended", function() return #vim.lsp.get_clients() == 0 end)
