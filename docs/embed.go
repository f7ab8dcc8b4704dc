// Package docs holds the pages of the manual that the programs quote. It is not
// part of the API.
package docs

import _ "embed" // for the directive

// Diagnostics is the page that explains each code, under the heading "### CODE".
//
//go:embed diagnostics.md
var Diagnostics string
