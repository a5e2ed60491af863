package disk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// ErrBusy says that another process holds a lock.
var ErrBusy = errors.New("someone else is saving it; try again in a moment")

// beside names a hidden file that goes with the one at path.
func beside(path, suffix string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+suffix)
}

// Lock keeps others from locking a file until unlock is called or this process
// ends, however it does. It waits that long for them before it fails with ErrBusy.
func Lock(patience time.Duration, path string) (unlock func(), err error) {
	name := beside(Resolve(path), ".lock")
	for end := time.Now().Add(patience); ; time.Sleep(5 * time.Millisecond) {
		if unlock, err = tryLock(name); err == nil {
			return unlock, nil
		} else if err != ErrBusy || !time.Now().Before(end) {
			return nil, Explain("write", path, err)
		}
	}
}

func tryLock(path string) (release func(), err error) {
	if f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil {
		_ = f.Chmod(0o666) // it is empty, and the next to want it may be another user
		f.Close()
	} else if !errors.Is(err, fs.ErrExist) {
		return nil, err
	}
	lock := flock.New(path, flock.SetFlag(os.O_RDWR))
	locked, err := lock.TryLock()
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, fs.ErrPermission), err == nil && !locked:
		return nil, ErrBusy
	case err != nil: // this file system has no locks, which leaves Commit's check
		return func() { os.Remove(path) }, nil
	}
	// The last holder may have removed the file between its opening and its locking.
	opened, _ := lock.Stat()
	if there, err := os.Stat(path); err != nil || !os.SameFile(opened, there) {
		lock.Close()
		return nil, ErrBusy
	}
	return func() {
		err := os.Remove(path)
		if lock.Close(); err != nil { // Windows removes no file that is open
			os.Remove(path)
		}
	}, nil
}
