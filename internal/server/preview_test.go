package server

import "testing"

func TestPreview(t *testing.T) {
	e := start(t, nil, "𝑎 = x^2 - 4; b = exp(x)\n")
	e.equal(e.call("eisf/preview", e.at("b =")).at("sequence.generators"), `["\\operatorname{exp}(x)"]`)

	params := e.at("b =")
	params["name"], params["interval"] = "𝑎", "(1, 2]"
	page := e.call("eisf/preview", params)
	e.equal(page.at("names"), `["𝑎", "b"]`)
	e.equal(page.at("signs.ends"), `[{"label": "1", "signs": [-1, 1, 1], "changes": 1}, {"label": "2", "signs": [0, 1, 1], "changes": 0}]`)
	e.equal(page.at("graph.remark"), `"𝑎 has exactly 1 real root on (1, 2]: x = 2"`)

	e.replace("- 4", "- 9")
	e.contains(e.call("eisf/latex", params).text(), `$1$ & $x^{2} - 9$ & $1$ \\`)
	e.replace("- 9", "- )")
	e.contains(e.reply(e.ask("eisf/latex", params)).at("error.message").text(), "has an error")
}
