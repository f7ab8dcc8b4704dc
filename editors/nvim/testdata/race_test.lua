-- No edit lands in a buffer that has moved on, wherever on its way the change overtakes it.
local t = require("harness")

local messages = t.messages()
local stale = { "a=1", "b = 2", "f = x^2", "", "sequence f {", "  g1 = x", "  g2 = 1", "}" }

--- What to do when the server's next edits have come, before Neovim handles them.
---@type fun()?
local on_arrival

---@param message any
local function arrived(message)
  local act = on_arrival
  if act and vim.inspect(message):find("newText") then
    on_arrival = nil
    act()
  end
end

local start = vim.lsp.rpc.start
vim.lsp.rpc.start = function(...)
  local dispatchers = select(type((...)) == "string" and 3 or 2, ...)
  local serve = dispatchers.server_request
  dispatchers.server_request = function(method, params)
    arrived(params)
    return serve(method, params)
  end
  local rpc = start(...)
  local request = rpc.request
  rpc.request = function(method, params, callback, ...)
    return request(method, params, function(err, result, ...)
      if method ~= "textDocument/codeAction" then
        arrived(result)
      end
      return callback(err, result, ...)
    end, ...)
  end
  return rpc
end

--- Each prepares to ask for an edit, and gives the function that asks.
local paths = {
  recompute = function()
    vim.api.nvim_win_set_cursor(0, { 6, 2 })
    return t.menu("^Recompute")
  end,
  remove = function()
    vim.api.nvim_win_set_cursor(0, { 6, 2 })
    return t.menu("^Remove sequence")
  end,
  lens = function()
    local command = { command = "eisf.insertSequence", arguments = { vim.uri_from_bufnr(0), "f" } }
    return function()
      vim.lsp.buf_request(0, "workspace/executeCommand", command)
    end
  end,
  rename = function()
    vim.api.nvim_win_set_cursor(0, { 3, 0 })
    return function()
      vim.lsp.buf.rename("renamed")
    end
  end,
  format = function()
    return function()
      if vim.lsp.buf.format then
        vim.lsp.buf.format({ async = true })
      else
        vim.lsp.buf.formatting()
      end
    end
  end,
}

local changes = {
  typing = function()
    vim.api.nvim_buf_set_lines(0, 0, 0, true, { "c = 3", "d = 4" })
  end,
  reloading = function()
    vim.fn.writefile(vim.list_extend({ "c = 3", "d = 4" }, stale), vim.fn.expand("%"))
    vim.cmd("edit!")
  end,
}

local opened = 0

---@param path string
---@return fun() ask
local function prepare(path)
  opened = opened + 1
  vim.cmd("enew!")
  t.open(opened .. ".ei", stale)
  t.client()
  t.await("stale block", function()
    return vim.diagnostic.get(0)[1]
  end)
  return paths[path]()
end

---@param case string
local function await_refusal(case)
  local wanted = "c = 3\nd = 4\n" .. table.concat(stale, "\n")
  t.await("refusal of " .. case, function()
    return #messages > 0 or not on_arrival and t.text() ~= wanted
  end)
  t.equal({ case, t.text() }, { case, wanted })
  t.contains(table.concat(messages), "file changed in the meantime")
  t.await("end of the requests", function()
    return not next(t.client().requests)
  end)
  vim.lsp.buf_request_sync(0, "workspace/symbol", { query = "f" }, 60000) -- lets late messages in
  for i = #messages, 1, -1 do
    messages[i] = nil
  end
end

for path in pairs(paths) do
  for how, change in pairs(changes) do
    local ask = prepare(path)
    on_arrival = change
    ask()
    await_refusal(("%s, %s once the edit has been sent"):format(path, how))

    if path == "recompute" or path == "remove" then
      ask = prepare(path)
      change()
      ask()
      await_refusal(("%s, %s with the menu open"):format(path, how))

      prepare(path)()
      change()
      await_refusal(("%s, %s after the choice"):format(path, how))
    end
  end

  -- Saving changes nothing, so the edit is made.
  local ask = prepare(path)
  on_arrival = function()
    vim.cmd("write")
  end
  ask()
  t.await(path, function()
    return t.text() ~= table.concat(stale, "\n")
  end)
  t.equal(messages, {})
end
