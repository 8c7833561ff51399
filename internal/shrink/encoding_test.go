package main

import (
	"bytes"
	"math"
	"math/rand"
	"testing"
)

func TestSignedNumbers(t *testing.T) {
	// The examples of the DWARF standard, which defines LEB128.
	for n, want := range map[int64]string{2: "\x02", -2: "\x7e", 127: "\xff\x00", -127: "\x81\x7f", 128: "\x80\x01", -129: "\xff\x7e"} {
		if got := appendSigned(nil, n); string(got) != want {
			t.Errorf("%d is written as %x, want %x", n, got, want)
		}
	}
	for _, n := range []int64{0, 63, 64, -64, -65, 1 << 32, math.MaxInt64, math.MinInt64} {
		if got := (&reader{appendSigned(nil, n)}).signed(); got != n {
			t.Errorf("%d is read back as %d", n, got)
		}
	}
}

func TestATableHoldsItsNumbers(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 200 {
		numbers := make([]int, 1+random.Intn(300))
		for pc := range numbers {
			numbers[pc] = random.Intn(4)*100 - 1
		}
		table := tableOf(numbers)
		for pc := range len(numbers) + 3 {
			if got, want := table.at(pc), numbers[min(pc, len(numbers)-1)]; got != want {
				t.Fatalf("%v holds %d at %d, want %d", numbers, got, pc, want)
			}
		}
	}
}

func TestSegmentsDescribeTheSameMemory(t *testing.T) {
	want := make(memory, 5*longestGap)
	for _, at := range []int{3, 4, 70, longestGap + 69, 3 * longestGap, len(want) - 1} {
		want[at] = byte(at) | 1
	}
	m, err := readModule((&module{sections: []section{{id: dataSection}}, memory: want}).encode())
	if err != nil || !bytes.Equal(m.memory, want) {
		t.Errorf("the memory differs; %v", err)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	if _, err := readModule([]byte("\x7fELF")); err == nil {
		t.Error("no error")
	}
}
