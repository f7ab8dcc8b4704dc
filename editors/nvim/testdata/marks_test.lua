-- Verdicts, values and ranks show with no set-up, and none outlives the text that it is about.
local t = require("harness")

local namespace = vim.api.nvim_create_namespace("eisf.marks")

--- The marks by line, each with its highlight.
local function marks()
  local found = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
    local chunk = mark[4].virt_text[1]
    found[mark[2] + 1] = vim.trim(chunk[1]) .. " " .. chunk[2]
  end
  return found
end

local function shows(want)
  t.await(vim.inspect(want), function()
    return vim.deep_equal(marks(), want)
  end)
end

t.open("notes.ei", { "a = ln(2)/2", "f = exp(x) - x", "assert f > a", "assert f > 3*a", "assert int(exp(x^2)) > 0" })
t.client()
local first = {
  "≈ 0.3465735903 EisfMark",
  "rank 1 EisfMark",
  "✓ proved EisfProved",
  "✗ false EisfFalse",
  "? undecided EisfUndecided",
}
shows(first)
t.await("the two faults, and no more", function()
  return #vim.diagnostic.get(0) == 2
end)
t.contains(t.hover(3), "Proved on the whole line")
t.contains(t.hover(4), "False: at x = 0")

vim.cmd("1substitute#/2#*2#")
t.equal(marks(), {})
shows({ "≈ 1.386294361 EisfMark", first[2], first[4], first[4], first[5] })
vim.cmd("silent edit!")
shows(first)

-- They follow the view in a long file.
vim.fn.append(0, vim.fn["repeat"]({ "" }, 1000))
vim.cmd("normal! ggzt")
vim.wait(200)
vim.cmd("normal! Gzb")
vim.cmd("doautocmd CursorMoved")
t.await("marks at the end", function()
  return marks()[1003] == first[3]
end)

-- A verdict that takes its time comes without being asked for.
require("eisf").setup({ settings = { eisf = { budget = 0.5 } } })
t.open("slow.ei", { "assert sin(exp(x)) + sin(x^2) < 2 on [0, 1000]" })
shows({ "… checking EisfMark" })
shows({ first[5] })

if vim.lsp.inlay_hint then -- Neovim's own hints take their place
  vim.lsp.inlay_hint.enable(true, { bufnr = 0 })
  vim.cmd("doautocmd CursorMoved")
  shows({})
  t.await("Neovim's hint", function()
    local hint = vim.lsp.inlay_hint.get({ bufnr = 0 })[1]
    return hint and hint.inlay_hint.label == "? undecided"
  end)
end
