--- Shows the server's inlay hints at the ends of lines: verdicts, values and ranks.
--- Neovim has no such hints before 0.10, and from then on they are off at first,
--- have one colour, and stay as they were until the server answers an edit.
local call = require("eisf.client").call

local M = {}

local namespace = vim.api.nvim_create_namespace("eisf.marks")
local MARGIN = 100 -- lines beyond those on the screen
local DELAY = 20 -- ms, which gathers a burst of changes

--- What the server must be told of the client.
M.capabilities = {
  textDocument = { inlayHint = { dynamicRegistration = false } },
  workspace = { inlayHint = { refreshSupport = true } },
}

---@class eisf.Marked
---@field client table
---@field turn integer counts the reasons to ask again; an answer from an earlier turn is dropped
---@field first integer the first line asked for, from 0
---@field last integer the line after the last
---@field native boolean whether Neovim showed the hints itself then

---@type table<integer, eisf.Marked>
local marked = {}

local groups = { ["✓"] = "EisfProved", ["✗"] = "EisfFalse", ["?"] = "EisfUndecided" }

local function define_colours()
  local links = {
    EisfProved = vim.fn.hlexists("DiagnosticOk") == 1 and "DiagnosticOk" or "MoreMsg",
    EisfFalse = "DiagnosticError",
    EisfUndecided = "DiagnosticWarn",
    EisfMark = "Comment",
  }
  for group, link in pairs(links) do
    vim.cmd(("highlight default link %s %s"):format(group, link))
  end
end

---@param buffer integer
---@return boolean
local function is_native(buffer)
  return vim.lsp.inlay_hint ~= nil and vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) == true
end

--- The lines of a buffer that are on the screen, or the first few if none is.
---@param buffer integer
---@return integer first, integer last
local function visible(buffer)
  local first, last
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    first = math.min(first or math.huge, vim.fn.line("w0", window) - 1)
    last = math.max(last or 0, vim.fn.line("w$", window))
  end
  return first or 0, last or 0
end

---@param buffer integer
---@param hints { position: { line: integer }, label: string }[]
local function draw(buffer, hints)
  local lines = {}
  for _, hint in ipairs(hints) do
    local chunks = lines[hint.position.line] or {}
    table.insert(chunks, { " " .. hint.label, groups[hint.label:match("^%S+")] or "EisfMark" })
    lines[hint.position.line] = chunks
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for line, chunks in pairs(lines) do
    vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, { virt_text = chunks, hl_mode = "combine", priority = 1 })
  end
end

---@param buffer integer
local function update(buffer)
  local state = marked[buffer]
  state.turn = state.turn + 1
  local turn = state.turn
  local function is_current()
    return marked[buffer] == state and state.turn == turn and vim.api.nvim_buf_is_loaded(buffer)
  end
  vim.defer_fn(function()
    if not is_current() then
      return
    end
    local first, last = visible(buffer)
    state.first, state.last, state.native = math.max(first - MARGIN, 0), last + MARGIN, is_native(buffer)
    if state.native or not vim.lsp.buf_is_attached(buffer, state.client.id) then
      return draw(buffer, {})
    end
    local params = {
      textDocument = { uri = vim.uri_from_bufnr(buffer) },
      range = { start = { line = state.first, character = 0 }, ["end"] = { line = state.last, character = 0 } },
    }
    call(state.client, "request", "textDocument/inlayHint", params, function(_, hints)
      if is_current() then
        draw(buffer, hints or {})
      end
    end, buffer)
  end, DELAY)
end

--- Asks again for the buffers in which more has come into view.
local function follow_view()
  for buffer, state in pairs(marked) do
    local first, last = visible(buffer)
    if last > 0 and (first < state.first or last > state.last or state.native ~= is_native(buffer)) then
      update(buffer)
    end
  end
end

---@param client table
local function follow_server(client)
  local method = "workspace/inlayHint/refresh"
  local usual = client.handlers[method] or vim.lsp.handlers[method]
  client.handlers[method] = function(...)
    for buffer in pairs(marked) do
      update(buffer)
    end
    return usual and usual(...) or vim.NIL
  end
end

--- Keeps the marks of a buffer up to date, from a client that has started.
---@param client table
---@param buffer integer
function M.attach(client, buffer)
  if not client.eisf_marking then
    client.eisf_marking = true
    follow_server(client)
  end
  define_colours()
  local group = vim.api.nvim_create_augroup("eisf.marks", {})
  vim.api.nvim_create_autocmd({ "WinScrolled", "BufWinEnter", "CursorMoved" }, { group = group, callback = follow_view })
  vim.api.nvim_create_autocmd("ColorScheme", { group = group, callback = define_colours })

  local state = { client = client, turn = 0, first = 0, last = math.huge, native = false }
  marked[buffer] = state
  local function changed()
    if marked[buffer] ~= state then
      return true -- detaches
    end
    draw(buffer, {}) -- any line may rest on the one that changed
    update(buffer)
  end
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = changed,
    on_reload = changed,
    on_detach = function()
      if marked[buffer] == state then
        marked[buffer] = nil
        draw(buffer, {})
      end
    end,
  })
  update(buffer)
end

return M
