package load

import (
	"strings"

	"gremlin-playground/core/value"
)

// stringPool copies strings out of the file, which must not stay in memory for
// their sake. It packs them into blocks, and shares the short ones that recur.
type stringPool struct {
	block  strings.Builder
	recent [1024]string
}

func (p *stringPool) keep(v value.Value) value.Value {
	const blockSize, short = 16 << 10, 32
	text := v.Str()
	switch {
	case !v.IsString():
		return v
	case text == "" || len(text) > blockSize/8:
		return value.String(strings.Clone(text))
	case len(text) > short:
		return value.String(p.pack(text, blockSize))
	}
	slot := &p.recent[value.Hash(v)%uint64(len(p.recent))]
	if *slot != text {
		*slot = p.pack(text, blockSize)
	}
	return value.String(*slot)
}

func (p *stringPool) pack(text string, blockSize int) string {
	if p.block.Cap()-p.block.Len() < len(text) {
		p.block.Reset()
		p.block.Grow(blockSize)
	}
	p.block.WriteString(text)
	return p.block.String()[p.block.Len()-len(text):]
}
