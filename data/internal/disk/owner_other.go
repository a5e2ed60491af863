//go:build !unix

package disk

import "io/fs"

func matchOwner(string, fs.FileInfo) {}
