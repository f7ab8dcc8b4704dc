--- Keeps edits from a buffer that has changed since they were asked for. The
--- server refuses those too, but it hears of typing late, and its answer takes
--- time to come. Neovim's own check misses formatting and a file just opened.
local M = {}

---@param method string
---@param params table
---@return string? uri of the document that a request may edit
local function edited_by(method, params)
  if method == "workspace/executeCommand" and params.command ~= "eisf.showSummary" then
    local first = (params.arguments or {})[1]
    return type(first) == "table" and first.uri or first
  elseif method == "textDocument/rename" or method:find("^textDocument/.*[fF]ormatting$") then
    return params.textDocument.uri
  end
end

---@param buffer integer
---@return fun(): boolean unchanged whether the buffer still has the text that it has now
local function watch(buffer)
  local function lines()
    return vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
  end
  local before = lines() -- not changedtick, which saving moves too
  return function()
    return vim.deep_equal(lines(), before)
  end
end

--- Guards the edits that come as the answer to a request.
---@param client table
local function guard_requests(client)
  local send = client.request
  client.request = function(...)
    -- It is a function before Neovim 0.11, and a method from then on.
    local is_method = type((...)) == "table"
    local method, params, handler = select(is_method and 2 or 1, ...)
    local uri = edited_by(method, params)
    if type(uri) ~= "string" then
      return send(...)
    end
    local buffer = vim.uri_to_bufnr(uri)
    local unchanged = watch(buffer)
    handler = handler or client.handlers[method] or vim.lsp.handlers[method]
    local function checked(err, result, ...)
      if result and method ~= "workspace/executeCommand" and not unchanged() then
        vim.notify("eisf: The file changed in the meantime, so nothing was edited. Ask again.", vim.log.levels.WARN)
        result = nil
      end
      return handler(err, result, ...)
    end
    local sent, id
    if is_method then
      sent, id = send(client, method, params, checked, buffer)
    else
      sent, id = send(method, params, checked, buffer)
    end
    if sent and method == "workspace/executeCommand" then
      client.requests[id].eisf_unchanged = unchanged
    end
    return sent, id
  end
end

--- Guards the edits that the server sends while it runs a command, as it does
--- for every action and lens. It tells the user of a refusal.
---@param client table
local function guard_commands(client)
  local method = "workspace/applyEdit"
  local apply = client.handlers[method]
  client.handlers[method] = function(...)
    for _, request in pairs(client.requests) do
      if request.eisf_unchanged and not request.eisf_unchanged() then
        return { applied = false }
      end
    end
    return (apply or vim.lsp.handlers[method])(...)
  end
end

---@param client table
function M.install(client)
  if not client.eisf_guarded then
    client.eisf_guarded = true
    guard_requests(client)
    guard_commands(client)
  end
end

return M
