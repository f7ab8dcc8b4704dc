package syntax

import (
	"slices"
	"sort"
	"strings"
)

// Inspect calls visit on n and, if that returns true, on each child of n in
// the same way, in the order of the text. Declared and called names are children.
func Inspect(n Node, visit func(Node) bool) {
	if !visit(n) {
		return
	}
	switch n := n.(type) {
	case *Decl:
		inspectHead(n.Name, n.Param, n.Parameters, nil, visit)
		Inspect(n.Body, visit)
	case *Block:
		inspectHead(n.Name, nil, nil, n.Rows, visit)
	case *Bad:
		inspectHead(n.Name, n.Param, n.Parameters, n.Rows, visit)
	case *Assert:
		Inspect(n.Claim, visit)
		if n.On != nil {
			Inspect(n.On, visit)
		}
		inspectAll(n.For, visit)
	case *Binding:
		Inspect(n.Name, visit)
		Inspect(n.In, visit)
	case *Comparison:
		inspectAll(n.Sides, visit)
	case *Compound:
		inspectAll(n.Parts, visit)
	case *ParenClaim:
		Inspect(n.X, visit)
	case *If:
		inspectAll([]Node{n.Cond, n.Then, n.Else}, visit)
	case *Abs:
		Inspect(n.X, visit)
	case *Interval:
		Inspect(n.Lo, visit)
		Inspect(n.Hi, visit)
	case *Paren:
		Inspect(n.X, visit)
	case *Call:
		Inspect(n.Name, visit)
		inspectAll(n.Args, visit)
	case *Derivative:
		Inspect(n.Name, visit)
	case *Factorial:
		Inspect(n.X, visit)
	case *Unary:
		Inspect(n.X, visit)
	case *Power:
		Inspect(n.Base, visit)
		Inspect(n.Exponent, visit)
	case *Product:
		for _, factor := range n.Factors {
			Inspect(factor.X, visit)
		}
	case *Sum:
		for _, term := range n.Terms {
			Inspect(term.X, visit)
		}
	}
}

func inspectHead(name, param *Name, parameters []*Name, rows []*Decl, visit func(Node) bool) {
	if name != nil {
		Inspect(name, visit)
	}
	if param != nil {
		Inspect(param, visit)
	}
	inspectAll(parameters, visit)
	inspectAll(rows, visit)
}

func inspectAll[N Node](nodes []N, visit func(Node) bool) {
	for _, n := range nodes {
		Inspect(n, visit)
	}
}

// Path is the nodes that a cursor at offset touches, from the statement
// inwards. Between two nodes, as in `2|x`, the cursor is on the later one.
func (f *File) Path(offset int) []Node {
	i := sort.Search(len(f.Stmts), func(i int) bool { return f.Stmts[i].Range().Start > offset })
	if i == 0 || !f.Stmts[i-1].Range().Contains(offset) {
		return nil
	}
	var path []Node
	for next := Node(f.Stmts[i-1]); next != nil; {
		parent := next
		path, next = append(path, parent), nil
		Inspect(parent, func(n Node) bool {
			if n != parent && n.Range().Contains(offset) {
				next = n
			}
			return n == parent
		})
	}
	return path
}

// DocComments is the comment lines right above n, which is a statement or a row.
func (f *File) DocComments(n Node) []Span {
	start := n.Range().Start
	end := sort.Search(len(f.Comments), func(i int) bool { return f.Comments[i].Start >= start })
	first := end
	for ; first > 0; first-- {
		comment := f.Comments[first-1]
		gap := strings.TrimRightFunc(f.Text[comment.End:start], isBlank)
		if !slices.Contains([]string{"\n", "\r\n", "\r"}, gap) || !startsLine(f.Text, comment.Start) {
			break
		}
		start = comment.Start
	}
	return f.Comments[first:end]
}

// Doc is the text of [File.DocComments], without the comment signs.
func (f *File) Doc(n Node) string {
	var lines []string
	for _, comment := range f.DocComments(n) {
		line := strings.TrimLeft(f.Text[comment.Start:comment.End], "#")
		lines = append(lines, strings.TrimRightFunc(strings.TrimPrefix(line, " "), isBlank))
	}
	return strings.Join(lines, "\n")
}

// startsLine reports whether only blanks precede offset on its line.
func startsLine(text string, offset int) bool {
	before := strings.TrimRightFunc(text[:offset], isBlank)
	return before == "" || isLineEnd(before[len(before)-1])
}
