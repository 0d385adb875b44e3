package lu

import (
	"math"

	"github.com/simplex/simplex/internal/kernel"
)

// form is how a sweep over a triangle finds the nonzeros.
type form int8

const (
	hypersparse form = iota // follows a bitset, and lists what it finds
	sparse                  // tests every slot
	dense                   // applies every entry
)

// workVector is the pair of vectors being solved for, by slot. Between solves
// it is zero. A solve sweeps it up through one triangle and down through the
// other, and its form may get denser on the way but never hypersparse again.
type workVector struct {
	x    []kernel.Pair
	form form

	// In hypersparse form each nonzero is pending or visited.
	pending []uint64
	visited []int32

	discard []float64 // takes the second lane when nobody wants it
}

const (
	// hypersparseShare is the density up to which following the bitset beats
	// testing every slot.
	hypersparseShare = 0.05
	// abandonShare is the density at which a sweep that began hypersparse gives up.
	abandonShare = 0.1
)

func (w *workVector) init(slots int) {
	w.x, w.discard = make([]kernel.Pair, slots+kernel.Pad), make([]float64, slots+kernel.Pad)
	w.pending = make([]uint64, slots/64+1)
	w.visited = make([]int32, 0, int(abandonShare*float64(slots))+kernel.Pad)
}

func (w *workVector) mark(k int32) { w.pending[k>>6] |= 1 << (k & 63) }

// load adds v to a lane, at the slots that its indices have.
func (w *workVector) load(v *Vector, lane int, slotOf []int32) {
	x, values := w.x, v.Value[:len(v.Index)]
	for e, i := range v.Index {
		x[slotOf[i]][lane&1] += values[e]
	}
	if w.form == hypersparse {
		for _, i := range v.Index {
			w.mark(slotOf[i])
		}
	}
}

// markNonzeros notes the slots low <= k < high after a step that wrote to all of them.
func (w *workVector) markNonzeros(low, high int) {
	if w.form != hypersparse {
		return
	}
	for k := low; k < high; k++ {
		if math.Float64bits(w.x[k][0])|math.Float64bits(w.x[k][1]) != 0 {
			w.mark(int32(k))
		}
	}
}

// mayHaveNonzeros reports false only if the slots low <= k < high are zero.
func (w *workVector) mayHaveNonzeros(low, high int) bool {
	if w.form != hypersparse || low >= high {
		return low < high
	}
	for _, word := range w.pending[low>>6 : (high-1)>>6+1] {
		if word != 0 {
			return true
		}
	}
	return false
}

// sweep applies the lists low <= k < high of t. In dense form they must be
// lists of the factorization.
func (w *workVector) sweep(t *triangle, low, high int, reverse bool) {
	if w.form == dense {
		t.flat(w.x, low, high, reverse)
		return
	}
	w.sweepLists(t, low, high, reverse)
}

// sweepLists is sweep for any lists, those of updates too.
func (w *workVector) sweepLists(t *triangle, low, high int, reverse bool) {
	if w.form == hypersparse {
		w.visited = kernel.Chase(&t.Lists, w.x, w.pending, w.visited, low, high, reverse)
		if len(w.visited) < cap(w.visited) {
			return
		}
		if last := int(w.visited[len(w.visited)-1]); reverse {
			high = last
		} else {
			low = last + 1
		}
		clear(w.pending)
		w.form = sparse
	}
	kernel.Scan(&t.Lists, w.x, low, high, reverse)
}

// turn ends the upward sweep and prepares the downward one in the given form.
// In hypersparse form it clears the retired slots.
func (w *workVector) turn(next form, live []float64) {
	if w.form == hypersparse {
		for _, k := range w.visited {
			if live[k] == 0 {
				w.x[k] = kernel.Pair{}
			} else if next == hypersparse {
				w.mark(k)
			}
		}
	} else {
		next = max(next, sparse)
	}
	w.form, w.visited = next, w.visited[:0]
}

// pack writes a lane of the first n slots to out, scaled and labelled. For lane
// 0, other may take the second lane at the same slots.
func (w *workVector) pack(out, other *Vector, lane int, scale []float64, label []int32, n int) {
	room := n + kernel.Pad
	if w.form == hypersparse {
		room = len(w.visited)
	}
	out.reserve(room)
	to := kernel.Packed{Index: out.Index, Value: out.Value, Other: w.discard}
	if other != nil {
		other.reserve(room)
		to.Other = other.Value
	}
	var count int
	if w.form == hypersparse {
		count = kernel.PackListed(&to, w.x, lane, scale, label, w.visited)
	} else {
		count = kernel.PackPairs(&to, w.x, lane, scale, label, n)
	}
	out.truncate(count)
	if other != nil {
		other.truncate(count)
		copy(other.Index, out.Index)
	}
}

// density estimates the share of the slots low <= k < n that are nonzero in either lane.
func (w *workVector) density(low, n int) float64 {
	if w.form == hypersparse {
		return float64(len(w.visited)) / float64(n+1)
	}
	const samples = 16
	found, seen, least := 0, 0, math.Float64bits(kernel.Negligible)<<1
	for k, step := n-1, (n-low)/samples+1; k >= low; k -= step {
		x := &w.x[k]
		found += kernel.Bit(max(math.Float64bits(x[0])<<1, math.Float64bits(x[1])<<1) > least)
		seen++
	}
	return float64(found) / float64(max(seen, 1))
}

// clear ends a solve over n slots.
func (w *workVector) clear(n int) {
	if w.form == hypersparse {
		for _, k := range w.visited {
			w.x[k] = kernel.Pair{}
		}
	} else {
		clear(w.x[:n])
	}
	w.visited = w.visited[:0]
}
