package model

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls work for every index below n, on all cores, until ctx is cancelled.
// Progress, if not nil, hears from any goroutine how many are done.
func Each(ctx context.Context, n int, progress func(done, total int), work func(i int)) error {
	workers := runtime.GOMAXPROCS(0)
	chunk := max(1, min(64, n/(8*workers)))
	var next, done atomic.Int64
	var wg sync.WaitGroup
	for range min(workers, n) {
		wg.Go(func() {
			for ctx.Err() == nil {
				from := int(next.Add(int64(chunk))) - chunk
				to := min(from+chunk, n)
				if from >= n {
					return
				}
				for i := from; i < to; i++ {
					work(i)
				}
				if progress != nil {
					progress(int(done.Add(int64(to-from))), n)
				}
			}
		})
	}
	wg.Wait()
	return ctx.Err()
}
