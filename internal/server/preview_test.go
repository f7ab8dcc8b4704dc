package server

import "testing"

func TestPreview(t *testing.T) {
	e := start(t, nil, "𝑎 = x^2 - 4; b = exp(x)\n")
	e.equal(e.call("eisf/preview", e.at("b =")).at("sequence.generators"), `["\\exp(x)"]`)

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

func TestPreviewOfAnAssertion(t *testing.T) {
	e := start(t, nil, "f = x\nassert roots(x^2 - a) <= 2 for a in [0, 9]\n")
	params := e.at("assert")
	e.equal(e.call("eisf/preview", params).at("name"), `"f"`)
	params["assertionAlone"] = true
	page := e.call("eisf/preview", params)
	e.equal(page.at("name"), `""`)

	params["view"] = map[string]any{"of": page.at("of").text(), "window": map[string]any{"x": []int{1, 3}, "y": []int{-1, 1}}, "values": map[string]any{"a": "4"}}
	graph := e.call("eisf/graph", params)
	e.equal(graph.at("window"), `{"x": [1, 3], "y": [-1, 1]}`)
	e.contains(graph.at("remark").text(), "x = -2")
}
