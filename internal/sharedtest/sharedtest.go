// Package sharedtest finds the third-party cases and graphs that tests read from ../shared, beside the repository.
package sharedtest

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns where a file of ../shared is. Without that folder it skips the test, or fails it under CI=true.
func Path(t testing.TB, name string) string {
	t.Helper()
	shared := filepath.Join(moduleRoot(t), "..", "shared")
	if _, err := os.Stat(shared); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("CI needs ../shared: %v", err)
		}
		t.Skip("../shared is missing")
	}
	return filepath.Join(shared, name)
}

func moduleRoot(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
		parent := filepath.Dir(folder)
		if parent == folder {
			t.Fatal("no go.mod above the test's folder")
		}
		folder = parent
	}
}
