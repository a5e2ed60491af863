package disk

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// BackupSuffix is added to a file's name for its previous version.
const BackupSuffix = ".bak"

// ErrChanged says that a file no longer holds what a Change began from.
var ErrChanged = errors.New("another program keeps changing it; close that, and try again")

// A Change takes a file from its old contents, which are empty if there is no such file, to new ones.
type Change struct {
	Path     string
	Old, New string
}

// Commit replaces files that the caller has locked, and keeps the previous version of each.
// Everything is written out before anything is replaced, so a full disk changes nothing.
func Commit(changes ...Change) error {
	type move struct{ draft, path string }
	var moves []move
	defer func() {
		for _, m := range moves {
			os.Remove(m.draft)
		}
	}()
	stage := func(path, contents string, like fs.FileInfo) error {
		draft := beside(path, ".tmp")
		os.Remove(draft) // a killed save may have left it
		moves = append(moves, move{draft, path})
		return create(draft, 0o666, like, func(w io.Writer) error {
			_, err := io.WriteString(w, contents)
			return err
		})
	}
	for _, c := range changes {
		path := Resolve(c.Path)
		old, err := writable(path)
		if err == nil && old != nil {
			err = stage(path+BackupSuffix, c.Old, old)
		}
		if err == nil {
			err = stage(path, c.New, old)
		}
		if err != nil {
			return Explain("write", c.Path, err)
		}
	}
	for _, c := range changes { // a spreadsheet takes no lock
		if now, _ := os.ReadFile(c.Path); string(now) != c.Old {
			return Explain("write", c.Path, ErrChanged)
		}
	}
	for _, m := range moves {
		if err := rename(m.draft, m.path); err != nil {
			return Explain("write", m.path, err)
		}
	}
	return nil
}

// Extend adds lines to the file whose name is that of a locked one with a suffix, and gives it the same mode.
func Extend(path, suffix, lines string) error {
	path = Resolve(path)
	like, _ := os.Stat(path)
	var earlier []byte
	var err error
	if info, missing := os.Lstat(path + suffix); missing == nil && info.Mode().IsRegular() {
		earlier, err = os.ReadFile(path + suffix)
	}
	draft := beside(path+suffix, ".tmp")
	os.Remove(draft)
	defer os.Remove(draft)
	if err == nil {
		err = create(draft, 0o666, like, func(w io.Writer) error {
			_, err := w.Write(append(earlier, lines...))
			return err
		})
	}
	if err == nil {
		err = rename(draft, path+suffix)
	}
	if err != nil {
		return Explain("write", path+suffix, err)
	}
	return nil
}
