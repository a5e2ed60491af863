//go:build !unix

package disk

import (
	"io/fs"
	"os"
)

func matchOwner(*os.File, fs.FileInfo) {}
