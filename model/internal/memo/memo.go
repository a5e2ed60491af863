// Package memo remembers the results of pure functions.
package memo

import "sync"

// most bounds a Table, which starts afresh when it is full.
const most = 4096

// A Table holds recent results by their arguments. The zero value is ready, and is safe for concurrent use.
type Table[K comparable, V any] struct {
	mu      sync.RWMutex
	results map[K]V
}

// Get returns the result for the key, computing it if the table does not hold it.
// Goroutines that ask at the same moment may each compute it.
func (t *Table[K, V]) Get(key K, compute func() V) V {
	t.mu.RLock()
	v, ok := t.results[key]
	t.mu.RUnlock()
	if ok {
		return v
	}
	v = compute()
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.results == nil || len(t.results) >= most {
		t.results = map[K]V{}
	}
	t.results[key] = v
	return v
}
