package lu

import (
	"math"

	"github.com/simplex/simplex/internal/kernel"
)

// singletons takes the pivots that need no arithmetic: columns with one entry
// in the rows that are left, then rows with one entry in the columns that are
// left. In most bases that is nearly all of them. Columns go first because they
// add to U alone, and the less L holds, the sparser an update's spike is.
type singletons struct {
	units int     // the first slots, whose columns have one entry
	open  []int32 // positions that may still lack a pivot

	// The pattern of the open columns in the open rows: entry by entry, then by row.
	entryRow, entryPosition []int32
	rowStart, rowPositions  []int32

	count []int32 // entries left in a column, and later in a row
	queue []int32
}

func (s *singletons) peel(f *Factors) {
	s.takeUnitColumns(f)
	s.units = f.order.slots
	if len(s.open) == 0 || !s.buildRows(f) {
		return
	}
	s.peelColumns(f)
	if f.order.slots < f.m {
		s.peelRows(f)
	}
}

func (s *singletons) takeUnitColumns(f *Factors) {
	a, order := &f.basis, &f.order
	s.open, s.queue = kernel.Resize(s.open, f.m), kernel.Resize(s.queue, f.m+1)
	open, units, opened, found := s.open, s.queue, 0, 0
	for position := range f.m {
		length := a.Start[position+1] - a.Start[position]
		open[opened], units[found] = int32(position), int32(position)
		opened += kernel.Bit(length != 1)
		found += kernel.Bit(length == 1)
	}
	s.open = open[:opened]
	for _, position := range units[:found] {
		e := a.Start[position]
		if row, v := a.Index[e], a.Value[e]; order.slotOfRow[row] < 0 && math.Abs(v) > zeroPivot {
			order.add(row, position, v)
		} else {
			s.open = append(s.open, position)
		}
	}
}

// buildRows lists the open positions of each open row, and queues the columns
// that have one open row. It reports false, sooner, if no line is a singleton.
func (s *singletons) buildRows(f *Factors) bool {
	s.count = kernel.Resize(s.count, f.m)
	s.entryRow, s.entryPosition = kernel.Resize(s.entryRow, len(f.basis.Index)+1), kernel.Resize(s.entryPosition, len(f.basis.Index)+1)
	entryRow, entryPosition, slotOfRow := s.entryRow, s.entryPosition, f.order.slotOfRow
	queue, queued, n := s.queue[:f.m+1], 0, 0
	for _, position := range s.open {
		rows, _ := f.basis.column(position)
		first := n
		for _, i := range rows {
			entryRow[n], entryPosition[n] = i, position
			n += int(uint32(slotOfRow[i]) >> 31)
		}
		s.count[position] = int32(n - first)
		queue[queued] = position
		queued += kernel.Bit(n-first == 1)
	}
	s.queue = queue[:queued]

	s.rowStart, s.rowPositions = kernel.Resize(s.rowStart, f.m+2), kernel.Resize(s.rowPositions, n)
	start, positions := s.rowStart, s.rowPositions
	clear(start)
	for _, i := range entryRow[:n] {
		start[i+2]++
	}
	if queued == 0 && kernel.Find(start, 1) < 0 {
		return false
	}
	sum := int32(0)
	for i, count := range start {
		sum += count
		start[i] = sum
	}
	for e, i := range entryRow[:n] {
		positions[start[i+1]] = entryPosition[e]
		start[i+1]++
	}
	return true
}

func (s *singletons) positionsOf(row int32) []int32 {
	return s.rowPositions[s.rowStart[row]:s.rowStart[row+1]]
}

func (s *singletons) peelColumns(f *Factors) {
	u, slotOfRow, count := &f.uCols, f.order.slotOfRow, s.count
	u.resize(len(f.basis.Index) + 1)
	index, value, source, n := u.Index, u.Value, u.source, 0
	queue, queued := s.queue[:f.m+1], len(s.queue)
	for next := 0; next < queued; next++ {
		position := queue[next]
		if count[position] != 1 {
			continue
		}
		rows, values := f.basis.column(position)
		first, at, slot := n, 0, int32(f.order.slots)
		for e, i := range rows {
			k := slotOfRow[i]
			index[n], value[n], source[n] = k, values[e], slot
			isPivot := int(k >> 31) // all ones, or zero
			n += 1 + isPivot
			at |= e & isPivot
		}
		if math.Abs(values[at]) <= zeroPivot {
			n = first
			continue
		}
		f.order.add(rows[at], position, values[at])
		for _, other := range s.positionsOf(rows[at]) {
			count[other]--
			queue[queued] = other
			queued += kernel.Bit(count[other] == 1)
		}
	}
	u.resize(n)
}

func (s *singletons) peelRows(f *Factors) {
	order, count := &f.order, s.count
	queue, queued := s.queue[:f.m+1], 0
	for i, slot := range order.slotOfRow {
		count[i] = s.rowStart[i+1] - s.rowStart[i]
		queue[queued] = int32(i)
		queued += kernel.Bit(slot < 0) & kernel.Bit(count[i] == 1)
	}
	for next := 0; next < queued; next++ {
		row := queue[next]
		if count[row] != 1 {
			continue
		}
		var position int32
		for _, p := range s.positionsOf(row) {
			position |= p & (order.slotOfPosition[p] >> 31)
		}
		rows, values := f.basis.column(position)
		pivot := values[kernel.Find(rows, row)]
		if math.Abs(pivot) <= zeroPivot {
			continue
		}
		for e, i := range rows {
			if k := order.slotOfRow[i]; k >= 0 {
				f.uCols.push(order.slots, k, values[e])
			} else if i != row {
				f.lCols.push(order.slots, i, values[e])
				count[i]--
				queue[queued] = i
				queued += kernel.Bit(count[i] == 1)
			}
		}
		order.add(row, position, pivot)
	}
}
