// Package disk writes files so that a crash leaves either the old contents or the new.
package disk

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"
)

// Replace writes a file beside path and renames it into place. An existing file
// keeps its mode and group, and a link stays a link; a new file gets perm, less the umask.
func Replace(path string, perm fs.FileMode, write func(io.Writer) error) error {
	if err := replace(Resolve(path), perm, write); err != nil {
		return Explain("write", path, err)
	}
	return nil
}

// Write is Replace for contents that are already in memory.
func Write(path string, perm fs.FileMode, contents []byte) error {
	return Replace(path, perm, func(w io.Writer) error {
		_, err := w.Write(contents)
		return err
	})
}

// Resolve returns the absolute path of the file that path stands for, through any links.
func Resolve(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func replace(path string, perm fs.FileMode, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	exists := err == nil
	if exists {
		// Renaming would get round a file's own protection, so ask for it first.
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		defer f.Close()
		if !old.Mode().IsRegular() {
			return write(f) // a device or a pipe is not to be replaced
		}
		f.Close()
		perm = old.Mode().Perm()
	}
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".spares-%016x.tmp", rand.Uint64()))
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	defer f.Close()
	if exists {
		Match(draft, old)
	}
	buffered := bufio.NewWriterSize(f, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	for _, step := range []func() error{buffered.Flush, f.Sync, f.Close} {
		if err := step(); err != nil {
			return err
		}
	}
	return os.Rename(draft, path)
}

// Match gives the file at path the mode, owner and group of another, as far as
// this user and this file system may.
func Match(path string, other fs.FileInfo) {
	matchOwner(path, other)
	_ = os.Chmod(path, other.Mode().Perm())
}

// Explain words the failure to read or write a file for its user.
func Explain(verb, path string, err error) error {
	var pathErr *fs.PathError
	reason := err.Error()
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT):
		reason = "the disk is full; free some space or choose another place"
	case errors.Is(err, fs.ErrNotExist):
		reason = "no such file or folder"
	case verb == "write" && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)):
		reason = "the file or its folder is read-only; choose another place"
	case errors.As(err, &pathErr):
		reason = pathErr.Err.Error()
	}
	return failure{fmt.Sprintf("cannot %s %s: %s", verb, path, reason), err}
}

type failure struct {
	text  string
	cause error
}

func (f failure) Error() string { return f.text }
func (f failure) Unwrap() error { return f.cause }
