package archive

import (
	"bytes"
	"compress/flate"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"testing"
)

func deflated(t testing.TB, data []byte, level int) []byte {
	var out bytes.Buffer
	w, err := flate.NewWriter(&out, level)
	if err == nil {
		_, err = w.Write(data)
	}
	if err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// sample has letters of very different frequencies, and repeats of every length and distance.
func sample(size int) []byte {
	random := rand.New(rand.NewPCG(1, uint64(size)))
	var data []byte
	for len(data) < size {
		if data = append(data, byte(random.ExpFloat64()*12)); random.IntN(20) == 0 {
			distance := 1 + random.IntN(min(len(data), 1<<random.IntN(16)))
			for range random.IntN(300) {
				data = append(data, data[len(data)-distance])
			}
		}
	}
	return data
}

func TestInflateUndoesTheStandardLibrary(t *testing.T) {
	for _, size := range []int{0, 1, 40, 3000, 200_000} {
		for _, level := range []int{flate.HuffmanOnly, flate.NoCompression, flate.BestSpeed, flate.BestCompression} {
			data := sample(size)
			packed := deflated(t, data, level)
			got, used, ok := inflate(nil, append(packed, "more"...), len(data))
			if !ok || used != len(packed) || !bytes.Equal(got, data) || checksum(got) != int(crc32.ChecksumIEEE(data)) {
				t.Errorf("%d bytes at level %d: got %d from %d of %d, %v", len(data), level, len(got), used, len(packed), ok)
			}
			if _, _, ok := inflate(nil, packed[:len(packed)-1], len(data)); ok {
				t.Errorf("%d bytes at level %d passed although they were cut short", len(data), level)
			}
		}
	}
}

func FuzzInflate(f *testing.F) {
	for _, level := range []int{flate.NoCompression, flate.BestCompression} {
		f.Add(deflated(f, sample(10), level))
		f.Add(deflated(f, sample(900), level))
	}
	f.Fuzz(func(t *testing.T, packed []byte) {
		got, _, ok := inflate(nil, packed, 1<<30)
		if want, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed))); err == nil && (!ok || !bytes.Equal(got, want)) {
			t.Errorf("got %q, %v, want %q", got, ok, want)
		}
	})
}
