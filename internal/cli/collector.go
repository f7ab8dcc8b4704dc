package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// smallHeap is the size at which the collector would first run.
const smallHeap = 4 << 20

// collectLessWhileSmall lets the heap reach four times that between collections, until
// more than smallHeap survives one. A search makes much garbage and keeps little.
var collectLessWhileSmall = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" {
		restoreWhenLarge(debug.SetGCPercent(400))
	}
})

// restoreWhenLarge looks at the heap after each collection.
func restoreWhenLarge(percent int) {
	runtime.AddCleanup(new(*byte), func(percent int) {
		var heap runtime.MemStats // package metrics would add to the start of every command
		if runtime.ReadMemStats(&heap); heap.NextGC > 5*smallHeap {
			debug.SetGCPercent(percent)
		} else {
			restoreWhenLarge(percent)
		}
	}, percent)
}
