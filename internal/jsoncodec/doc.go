// Package jsoncodec chooses the library that reads requests. Native builds use goccy/go-json for its speed.
// WASM builds use encoding/json, because goccy costs them a megabyte of download and most of a second at start.
package jsoncodec
