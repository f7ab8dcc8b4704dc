package warm

import (
	"syscall"
	"unsafe"
)

const (
	hugePage     = 2 << 20
	madvCollapse = 25 // MADV_COLLAPSE, which package syscall lacks
)

// anchor lies at the start of the heap.
var anchor *byte

// init asks for huge pages under the first 16 MiB or so of the heap, which is all that most
// commands use. The runtime drops such advice when it maps more heap, so a large stack makes
// it do that first: unlike any other memory, a stack is freed without a collection.
func init() {
	anchor = new(byte)
	ends := make(chan uintptr)
	go func() {
		withFrame[[6 * hugePage]byte](false)
		var onStack byte
		ends <- uintptr(unsafe.Pointer(&onStack))
	}()
	start, end := uintptr(unsafe.Pointer(anchor))&^(hugePage-1), <-ends&^(hugePage-1)
	if start < end && end-start <= 16*hugePage {
		advise(start, end-start, syscall.MADV_HUGEPAGE)
		advise(start, hugePage, madvCollapse) // it already has small pages
	}
	Stack()
}

// advise may be refused, by an old kernel or by its settings.
func advise(start, length, advice uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, start, length, advice)
}
