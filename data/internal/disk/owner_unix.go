//go:build unix

package disk

import (
	"io/fs"
	"os"
	"syscall"
)

func matchOwner(path string, other fs.FileInfo) {
	if stat, ok := other.Sys().(*syscall.Stat_t); ok && os.Chown(path, int(stat.Uid), int(stat.Gid)) != nil {
		_ = os.Chown(path, -1, int(stat.Gid))
	}
}
