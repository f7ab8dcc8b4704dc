// Package version tells which release a program was built from.
package version

import "runtime/debug"

// release is set by the linker when archives are built.
var release string

// String is the release of an archive, or else the module version that the go
// command recorded, or else "devel".
func String() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
