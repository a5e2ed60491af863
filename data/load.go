package data

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"spares/data/internal/disk"
	"spares/data/internal/grid"
	"spares/data/internal/plain"
)

// companionSuffix ends the name of the parts table that is saved beside a file which has none.
const companionSuffix = ".parts.csv"

func companionOf(path string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + companionSuffix
}

// Openable reports whether a file's name is that of a table, and not of a hidden or temporary file.
func Openable(name string) bool {
	extensions := []string{".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls"}
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) && !strings.HasPrefix(name, ".") && !strings.HasPrefix(name, "~$")
}

func load(paths []string, stdin io.Reader) (sources []*source, err error) {
	if len(paths) == 0 {
		return []*source{{name: "examples", contents: examples}}, nil
	}
	seen := map[string]bool{}
	for _, path := range paths {
		found, err := find(path)
		if err != nil {
			return nil, err
		}
		for _, s := range found {
			if key := disk.Resolve(s.path); !seen[key] {
				seen[key] = true
				sources = append(sources, s)
			}
		}
	}
	for _, s := range sources {
		if err := s.load(stdin); err != nil {
			return nil, err
		}
	}
	return sources, nil
}

// find returns the sources that a path stands for.
func find(path string) (found []*source, err error) {
	if path == "-" {
		return []*source{{name: "standard input"}}, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, disk.Explain("open", plain.Text(path), err)
	}
	if !info.IsDir() {
		found = append(found, &source{path: path, name: plain.Text(path)})
		if companion := companionOf(path); exists(companion) {
			found = append(found, &source{path: companion, name: plain.Text(companion)})
		}
		return found, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, disk.Explain("open", plain.Text(path), err)
	}
	for _, entry := range entries {
		file := filepath.Join(path, entry.Name())
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() && Openable(entry.Name()) {
			found = append(found, &source{path: file, name: plain.Text(file), inFolder: true})
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("%s holds no .csv, .tsv, .txt or .xlsx file", plain.Text(path))
	}
	return found, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func (s *source) load(stdin io.Reader) (err error) {
	from := stdin
	if s.path != "" {
		f, err := os.Open(s.path)
		if err != nil {
			return disk.Explain("open", s.name, err)
		}
		defer f.Close()
		if info, err := f.Stat(); err == nil && !info.Mode().IsRegular() {
			s.path = "" // a pipe cannot be saved to
		}
		from = f
	}
	if from == nil {
		return errors.New("there is no standard input here; name a file")
	}
	s.contents, err = grid.Load(from)
	if _, failed := errors.AsType[*fs.PathError](err); failed {
		return disk.Explain("read", s.name, err)
	} else if err != nil {
		return fmt.Errorf("%s %w", s.name, err)
	}
	return nil
}
