// Package solver does the mathematics of Exp-Int expressions: towers,
// semi-Fourier sequences and their verification, certified values, real roots
// and inequalities. It knows no syntax.
//
// The sequences are those of Hoon Hong and Adam Strzeboński, "Algorithm for
// computing semi-Fourier sequences of expressions involving exponentiations and
// integrations" (arXiv:1702.07060).
//
// Every function that can take long has a context and a budget, and fails with
// the context's error or [ErrOverBudget]. An answer may be "undecided"; it is
// never a guess.
package solver
