-- A pasted line is put right by its quick fix, and then gets its mark.
local t = require("harness")

t.open("pasted.ei", {
  "f = np.exp(-x**2)",
  [[g = \frac{1}{1 + x^{2}}]],
  "assert f <= g",
})
t.client()
for line, fixed in ipairs({ "f = exp(-x^2)", "g = 1/(1 + x^2)" }) do
  t.await("an error in line " .. line, function()
    return #vim.diagnostic.get(0, { lnum = line - 1 }) > 0
  end)
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  t.act("^Write")
  t.await(fixed, function()
    return vim.fn.getline(line) == fixed
  end)
end
t.await("a clean file", function()
  return #vim.diagnostic.get(0) == 0
end)
t.contains(t.hover(3), "Proved on the whole line")
