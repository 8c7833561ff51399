//go:build !wasm

package jsoncodec

import json "github.com/goccy/go-json"

// Unmarshal reads one JSON value into v.
func Unmarshal(data []byte, v any) error { return json.Unmarshal(data, v) }
