package samples

import (
	"io/fs"
	"os"
	"path"
	"runtime"
	"strings"
)

// FromDisk is the Reader of a program on somebody's own machine. It looks in the current folder, and for a file that
// the build makes, also in the checkout that the program was compiled from.
func FromDisk(source string) (data []byte, err error) {
	places := []string{path.Base(source)}
	if _, thisFile, _, ok := runtime.Caller(0); ok && strings.HasPrefix(source, builtSite) {
		places = []string{source, path.Join(thisFile, "../..", source), path.Base(source)}
	}
	for _, place := range places {
		if data, err = os.ReadFile(place); err == nil {
			break
		}
	}
	return data, err
}

// FromSite returns the Reader of the samples that a built site has. It returns nil for no site.
func FromSite(site fs.FS) Reader {
	if site == nil {
		return nil
	}
	return func(source string) ([]byte, error) {
		name, isBuilt := strings.CutPrefix(source, builtSite)
		if !isBuilt {
			return nil, fs.ErrNotExist
		}
		return fs.ReadFile(site, name)
	}
}
