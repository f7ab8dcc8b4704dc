// Package report writes the results of the commands, in each of their formats.
package report
