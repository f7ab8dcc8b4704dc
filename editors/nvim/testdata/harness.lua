--- Helpers for the scripts in this folder.
local M = {}

--- Runs a script and quits, with exit code 1 if it failed.
---@param name string
function M.run(name)
  local passed, problem = xpcall(require, debug.traceback, name)
  io.stderr:write("\n", passed and "PASS" or problem, "\n")
  vim.cmd(passed and "qall!" or "cquit!")
end

---@param got any
---@param want any
function M.equal(got, want)
  if not vim.deep_equal(got, want) then
    error(("got %s, want %s"):format(vim.inspect(got), vim.inspect(want)), 2)
  end
end

---@param text string
---@param part string
function M.contains(text, part)
  if not text:find(part, 1, true) then
    error(("%q is not in:\n%s"):format(part, text), 2)
  end
end

---@param buffer integer? the current one by default
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

---@param what string
---@param condition fun(): any
function M.await(what, condition)
  local function holds()
    return condition() and true or false
  end
  if not vim.wait(60000, holds, 20) then
    error(("no %s in:\n%s\n%s"):format(what, M.text(), vim.inspect(vim.diagnostic.get(0))), 2)
  end
end

--- Saves lines as a file and opens it.
---@param name string
---@param lines string[]
function M.open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit " .. name)
end

--- Waits for the server to take the current buffer.
---@return table client
function M.client()
  local client
  M.await("server", function()
    client = select(2, next(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)))
    return client and client.initialized
  end)
  return client
end

--- The text of the hover at the start of a line, where it leaves the cursor.
---@param line integer
---@return string
function M.hover(line)
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  vim.lsp.buf.hover()
  M.await("hover window", function()
    return #vim.api.nvim_list_wins() == 2
  end)
  local popup = vim.api.nvim_list_wins()[2]
  local text = M.text(vim.api.nvim_win_get_buf(popup))
  vim.api.nvim_win_close(popup, true)
  return text
end

--- Opens the menu of code actions at the cursor.
---@param pattern string
---@return fun() pick picks the first whose title matches
function M.menu(pattern)
  local offered, pick
  vim.ui.select = function(items, options, choose)
    offered = vim.tbl_map(options.format_item, items)
    for i, title in ipairs(offered) do
      if title:find(pattern) then
        pick = function()
          choose(items[i])
        end
        return
      end
    end
  end
  vim.lsp.buf.code_action()
  M.await("code actions", function()
    return offered
  end)
  return assert(pick, pattern .. " is not among " .. vim.inspect(offered))
end

--- Picks the first code action at the cursor whose title matches.
---@param pattern string
function M.act(pattern)
  M.menu(pattern)()
end

--- Collects what the plugin and the server tell the user from now on.
---@return string[]
function M.messages()
  local messages = {}
  vim.notify = function(message)
    table.insert(messages, message)
  end
  vim.lsp.handlers["window/showMessage"] = function(_, params)
    vim.notify(params.message)
  end
  return messages
end

--- Runs a program, which must succeed.
---@param command string[]
function M.succeeds(command)
  local output = vim.fn.system(command)
  assert(vim.v.shell_error == 0, table.concat(command, " ") .. " failed:\n" .. output)
end

return M
