//go:build wasm

package jsoncodec

import "encoding/json"

// Unmarshal reads one JSON value into v.
func Unmarshal(data []byte, v any) error { return json.Unmarshal(data, v) }
