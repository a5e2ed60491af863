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
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}

func replace(path string, perm fs.FileMode, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // a device or a pipe is not to be replaced
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		defer f.Close()
		return write(f)
	}
	old, err := writable(path)
	if err != nil {
		return err
	}
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".spares-%016x.tmp", rand.Uint64()))
	defer os.Remove(draft)
	if err := create(draft, perm, old, write); err != nil {
		return err
	}
	return rename(draft, path)
}

// writable describes the file at path, if there is one. Renaming would get
// round a file's own protection, so it fails where the file is not to be written.
func writable(path string) (fs.FileInfo, error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer f.Close()
	return f.Stat()
}

// create writes a new file through to the disk. Unless like is nil, the file gets
// its mode, owner and group, as far as this user and this file system may.
func create(path string, perm fs.FileMode, like fs.FileInfo, write func(io.Writer) error) error {
	if like != nil {
		perm = like.Mode().Perm()
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	defer f.Close()
	if like != nil {
		matchOwner(f, like)
		_ = f.Chmod(perm)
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
	return nil
}

// rename puts a draft in its place, and asks that this outlast a power cut.
func rename(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync() // not every system can
		folder.Close()
	}
	return nil
}

// Explain words the failure to read or write a file for its user.
func Explain(verb, path string, err error) error {
	reason := err
	for errors.Unwrap(reason) != nil && isSystem(reason) {
		reason = errors.Unwrap(reason)
	}
	text := reason.Error()
	switch {
	case errors.Is(err, syscall.ENOSPC), errors.Is(err, syscall.EDQUOT), errors.Is(err, syscall.EFBIG):
		text = "the disk is full; free some space or choose another place"
	case errors.Is(err, fs.ErrNotExist):
		text = "no such file or folder"
	case verb == "write" && (errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)):
		text = "the file or its folder is read-only; choose another place"
	}
	return failure{fmt.Sprintf("cannot %s %s: %s", verb, path, text), err}
}

// isSystem reports whether an error only adds a system call and its paths to another.
func isSystem(err error) bool {
	switch err.(type) {
	case *fs.PathError, *os.LinkError:
		return true
	}
	return false
}

type failure struct {
	text  string
	cause error
}

func (f failure) Error() string { return f.text }
func (f failure) Unwrap() error { return f.cause }
