package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// collectLessWhileSmall suits a search, which makes much garbage and keeps little.
var collectLessWhileSmall = sync.OnceFunc(func() { collectLess(400, 20<<20) })

// collectLessWhileTyping suits the server, in which each edit leaves a whole tree behind.
var collectLessWhileTyping = sync.OnceFunc(func() { collectLess(250, 128<<20) })

// collectLess lets the heap grow by that percentage between collections, until it would pass
// so many bytes. The user's own setting comes first.
func collectLess(percent int, until uint64) {
	if os.Getenv("GOGC") == "" {
		restoreWhenLarge(debug.SetGCPercent(percent), until)
	}
}

// restoreWhenLarge looks at the heap after each collection.
func restoreWhenLarge(percent int, large uint64) {
	runtime.AddCleanup(new(*byte), func(percent int) {
		var heap runtime.MemStats // package metrics would add to the start of every command
		if runtime.ReadMemStats(&heap); heap.NextGC > large {
			debug.SetGCPercent(percent)
		} else {
			restoreWhenLarge(percent, large)
		}
	}, percent)
}
