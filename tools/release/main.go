// Release builds the archives of eisf, with their checksums. Run it from the top
// of the checkout:
//
//	go run ./tools/release [-version v1.2.3] [-o dist] [-targets linux/amd64,...]
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

type options struct {
	version, output, targets string
	unpacked                 bool
}

func main() {
	var opts options
	flag.StringVar(&opts.version, "version", "", "the version to record (default: what the go command derives from git)")
	flag.StringVar(&opts.output, "o", "dist", "the `folder` to write to")
	flag.StringVar(&opts.targets, "targets", allTargets, "the platforms, as `os/arch,...`")
	flag.BoolVar(&opts.unpacked, "unpacked", false, "write the files of one target, and no archive")
	flag.Parse()
	log.SetFlags(0)
	log.SetPrefix("release: ")
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q", flag.Arg(0))
	}
	if err := release(opts); err != nil {
		log.Fatal(err)
	}
}

// A version goes into file names and linker flags.
var validVersion = regexp.MustCompile(`^[\w.+-]*$`)

func release(opts options) error {
	targets, err := parseTargets(opts.targets)
	switch {
	case err != nil:
		return err
	case opts.unpacked && len(targets) != 1:
		return fmt.Errorf("-unpacked takes one target, not %d", len(targets))
	case !validVersion.MatchString(opts.version):
		return fmt.Errorf("version %q may hold only letters, digits and . + - _", opts.version)
	}
	scratch, err := os.MkdirTemp("", "eisf-release")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	builder, err := newBuilder(scratch, opts.version)
	if err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		files, err := builder.contents(target)
		if err != nil {
			return err
		}
		if opts.unpacked {
			return writeFiles(opts.output, files...)
		}
		archive, err := pack(builder.version, target, files)
		if err != nil {
			return err
		}
		if err := writeFiles(opts.output, archive); err != nil {
			return err
		}
		fmt.Println(filepath.Join(opts.output, archive.name))
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive.data), archive.name)
	}
	return writeFiles(opts.output, file{name: "SHA256SUMS", data: sums})
}

type target struct{ os, arch string }

func parseTargets(list string) ([]target, error) {
	var targets []target
	for item := range strings.SplitSeq(list, ",") {
		system, arch, _ := strings.Cut(item, "/")
		if system == "" || arch == "" {
			return nil, fmt.Errorf("target %q is not of the form os/arch", item)
		}
		targets = append(targets, target{system, arch})
	}
	return targets, nil
}

// executable is the file name of a program on t.
func (t target) executable(program string) string {
	if t.os == "windows" {
		return program + ".exe"
	}
	return program
}
