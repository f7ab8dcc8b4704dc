// Package memo is a cache that is bounded in bytes and computes each key once,
// however many goroutines ask for it.
package memo

import (
	"container/list"
	"context"
	"sync"
)

// entryBytes is what an entry costs beside its value: a key, and its place in
// the map and the list.
const entryBytes = 256

// A Cache keeps the values that were used last. It is safe for concurrent use.
type Cache[K comparable, V any] struct {
	mu           sync.Mutex
	entries      map[K]*list.Element // of *entry[K, V]
	recent       list.List           // the newest use first
	running      map[K]chan struct{} // closed when the computation ends
	bytes, limit int64
}

type entry[K comparable, V any] struct {
	key   K
	value V
	bytes int64
}

// New makes a cache that holds at most limit bytes.
func New[K comparable, V any](limit int64) *Cache[K, V] {
	return &Cache[K, V]{entries: map[K]*list.Element{}, running: map[K]chan struct{}{}, limit: limit}
}

// Peek returns the value of key if it is there. It never waits for a computation.
func (c *Cache[K, V]) Peek(key K) (V, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.use(key)
}

func (c *Cache[K, V]) use(key K) (value V, ok bool) {
	element, ok := c.entries[key]
	if !ok {
		return value, false
	}
	c.recent.MoveToFront(element)
	return element.Value.(*entry[K, V]).value, true
}

// Get returns the value of key, from compute if need be, which also gives its
// size. While one caller computes, others wait. A result that ends after ctx
// does may have been cut short, so it is dropped and a waiting caller takes
// over. The only error is that of ctx.
func (c *Cache[K, V]) Get(ctx context.Context, key K, compute func() (V, int64)) (V, error) {
	var none V
	for ctx.Err() == nil {
		c.mu.Lock()
		if value, ok := c.use(key); ok {
			c.mu.Unlock()
			return value, nil
		}
		done, busy := c.running[key]
		if !busy {
			c.running[key] = make(chan struct{})
			c.mu.Unlock()
			return c.run(ctx, key, compute)
		}
		c.mu.Unlock()
		select {
		case <-done:
		case <-ctx.Done():
		}
	}
	return none, ctx.Err()
}

func (c *Cache[K, V]) run(ctx context.Context, key K, compute func() (V, int64)) (V, error) {
	defer func() { // also if compute panics
		c.mu.Lock()
		defer c.mu.Unlock()
		close(c.running[key])
		delete(c.running, key)
	}()
	value, bytes := compute()
	if err := ctx.Err(); err != nil {
		var none V
		return none, err
	}
	c.Put(key, value, bytes)
	return value, nil
}

// Put stores a value of the given size, unless it alone would fill the cache.
func (c *Cache[K, V]) Put(key K, value V, bytes int64) {
	bytes += entryBytes
	c.mu.Lock()
	defer c.mu.Unlock()
	if old, ok := c.entries[key]; ok {
		c.remove(old)
	}
	if bytes > c.limit {
		return
	}
	for c.bytes+bytes > c.limit {
		c.remove(c.recent.Back())
	}
	c.entries[key] = c.recent.PushFront(&entry[K, V]{key, value, bytes})
	c.bytes += bytes
}

// Trim drops all but the n values that were used last.
func (c *Cache[K, V]) Trim(n int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for len(c.entries) > n {
		c.remove(c.recent.Back())
	}
}

func (c *Cache[K, V]) remove(element *list.Element) {
	old := c.recent.Remove(element).(*entry[K, V])
	delete(c.entries, old.key)
	c.bytes -= old.bytes
}
