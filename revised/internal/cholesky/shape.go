package cholesky

import (
	"math"

	"github.com/simplex/simplex/internal/kernel"
)

// shape is the pattern of L, cut into panels.
type shape struct {
	place  []int32 // of each node in the pivot order
	panels []panel
	rows   []int32
	size   int // the entries of all the panels

	panelOf   []int32  // each column
	updates   []update // sorted by the panel that gets them
	updateEnd []int32  // of each panel's

	factorWork, solveWork float64
}

// panel is a run of columns with one pattern, stored as a dense block. Its own
// columns are its first rows.
type panel struct {
	first, width, height int32
	rowsAt, valuesAt     int32
}

// update says that count rows of a panel, from an offset on, are columns of another.
type update struct{ source, offset, count int32 }

// widestPanel keeps the columns that a kernel reads side by side in the cache.
const widestPanel = 48

// supernode is a group of nodes, with the groups that have been merged into it.
type supernode struct {
	width, below int32
	parent       int32 // the group of its first row below, or -1
	mergedInto   int32 // itself, if into none
}

// plan reports false if the budget runs out.
func (s *shape) plan(g *graph, groups *lists, budget Budget) bool {
	tree, below := eliminationTree(g, groups, budget)
	if tree == nil {
		return false
	}
	amalgamate(tree, len(g.border) > 0)
	first := s.number(g, groups, tree)
	size, kept := 0.0, 0
	for k, n := range tree {
		if int(n.mergedInto) == k {
			size += float64(n.width) * (float64(n.below) + float64(n.width+min(n.width, widestPanel))/2)
			kept += int(n.width + n.below)
		}
	}
	if bytesPerEntry*size > budget.Bytes || size > math.MaxInt32/2 {
		return false
	}
	s.cutPanels(g, tree, below, first, kept)
	s.listUpdates()
	return budget.GoOn(buildWork * float64(2*kept+3*len(s.updates)+3*len(s.place)))
}

// eliminationTree finds the rows of L below each group: those that its nodes
// and its children reach.
func eliminationTree(g *graph, groups *lists, budget Budget) ([]supernode, *lists) {
	count := int32(len(groups.start) - 1)
	groupOf, seen := make([]int32, g.nodes()), make([]int32, g.nodes())
	for k := range count {
		for _, i := range groups.of(k) {
			groupOf[i] = k
		}
	}
	tree, child, sibling := make([]supernode, count), make([]int32, count), make([]int32, count)
	below := &lists{start: make([]int32, count+1), items: make([]int32, 0, len(g.neighbours.items)/2+g.nodes())}
	visits := 0
	for k := range count {
		from := len(below.items)
		below.items = kernel.Resize(below.items, from+g.nodes()+1)
		items, end := below.items, from
		reach := func(list []int32) {
			for _, i := range list {
				items[end] = i
				end += kernel.Bit(seen[i] <= k)
				seen[i] = max(seen[i], k+1)
			}
			visits += len(list) + 8
		}
		for _, i := range groups.of(k) {
			seen[i] = count + 1
		}
		for _, i := range groups.of(k) {
			if int(i) < g.rows {
				reach(g.neighbours.of(i))
			}
		}
		for c := child[k] - 1; c >= 0; c = sibling[c] - 1 {
			reach(below.of(c))
		}
		below.items, below.start[k+1] = items[:end], int32(end)
		parent := count
		for _, i := range items[from:end] {
			parent = min(parent, groupOf[i])
		}
		tree[k] = supernode{width: int32(len(groups.of(k))), below: int32(end - from), parent: -1, mergedInto: k}
		if parent < count {
			tree[k].parent, sibling[k], child[parent] = parent, child[parent], k+1
		}
		if visitWork*visits > pollWork || k == count-1 {
			if bytesPerEntry*float64(end) > budget.Bytes || !budget.GoOn(visitWork*float64(visits)) {
				return nil, nil
			}
			visits = 0
		}
	}
	return tree, below
}

// amalgamate merges a supernode into its parent where the zeros that it must
// then store cost less than an update of its own would.
func amalgamate(tree []supernode, bordered bool) {
	for k := range tree {
		n := &tree[k]
		if n.parent < 0 || bordered && int(n.parent) == len(tree)-1 {
			continue
		}
		parent := &tree[n.parent]
		width, old, merged := float64(n.width), float64(n.below), float64(parent.width+parent.below)
		zeros := width * (merged - old)
		if zeros*(mergeEntryWork+multiplyWork*(merged+old)/2) <= mergeWork+scatterWork*old*old/2 {
			n.mergedInto = n.parent
			parent.width += n.width
		}
	}
	for k := len(tree) - 1; k >= 0; k-- {
		tree[k].mergedInto = tree[tree[k].mergedInto].mergedInto
	}
}

// mergeWork is what a panel costs, however small, in a factorization and its
// solves, and mergeEntryWork what an entry does.
const mergeWork, mergeEntryWork = 300, 4.5

// number gives the nodes their places, and returns the first of each supernode.
func (s *shape) number(g *graph, groups *lists, tree []supernode) []int32 {
	next, count := make([]int32, len(tree)), int32(0)
	for k, n := range tree {
		if int(n.mergedInto) == k {
			next[k], count = count, count+n.width
		}
	}
	s.place = make([]int32, g.nodes())
	for k, n := range tree {
		for _, i := range groups.of(int32(k)) {
			s.place[i] = next[n.mergedInto]
			next[n.mergedInto]++
		}
	}
	for k, n := range tree {
		next[k] -= n.width
	}
	return next
}

// cutPanels lists the rows of each supernode in order, by way of their transpose.
func (s *shape) cutPanels(g *graph, tree []supernode, below *lists, first []int32, size int) {
	s.rows, s.panelOf = make([]int32, size), make([]int32, g.nodes())
	s.panels = make([]panel, 0, len(tree))
	next, start, at := make([]int32, len(tree)), make([]int32, g.nodes()+2), int32(0)
	for k, n := range tree {
		if int(n.mergedInto) != k {
			continue
		}
		for _, i := range below.of(int32(k)) {
			start[s.place[i]+2]++
		}
		for done := int32(0); done < n.width; {
			p := panel{first[k] + done, n.width - done, n.width - done + n.below, at + done, int32(s.size)}
			if int(p.first) < g.rows { // the border is one panel, as it has one sign
				p.width = min(p.width, widestPanel)
			}
			for t := range p.width {
				s.rows[p.rowsAt+t], s.panelOf[p.first+t] = p.first+t, int32(len(s.panels))
			}
			s.panels, s.size, done = append(s.panels, p), s.size+int(p.width*p.height), done+p.width
		}
		next[k] = at + n.width
		at += n.width + n.below
	}
	for i := range g.nodes() {
		start[i+2] += start[i+1]
	}
	owners := lists{start[:g.nodes()+1], make([]int32, start[g.nodes()+1])}
	for k, n := range tree {
		if int(n.mergedInto) == k {
			for _, i := range below.of(int32(k)) {
				owners.items[start[s.place[i]+1]] = int32(k)
				start[s.place[i]+1]++
			}
		}
	}
	for row := range int32(g.nodes()) {
		for _, k := range owners.of(row) {
			s.rows[next[k]] = row
			next[k]++
		}
	}
}

func (s *shape) rowsOf(p *panel) []int32 { return s.rows[p.rowsAt : p.rowsAt+p.height] }

// listUpdates sorts the updates by the panel that gets them, and counts the work.
func (s *shape) listUpdates() {
	var found []update
	s.updateEnd = make([]int32, len(s.panels)+1)
	for k := range s.panels {
		p := &s.panels[k]
		rows, width := s.rowsOf(p), float64(p.width)
		for offset := p.width; offset < p.height; {
			target, end := s.panelOf[rows[offset]], offset+1
			for limit := s.panels[target].first + s.panels[target].width; end < p.height && rows[end] < limit; {
				end++
			}
			found = append(found, update{int32(k), offset, end - offset})
			s.updateEnd[target+1]++
			s.factorWork += updateWork + float64(p.height-offset)
			offset = end
		}
		height, below := float64(p.height), float64(p.height-p.width)
		s.factorWork += width*(columnWork+height*(entryWork+multiplyWork*below/2)+multiplyWork*width*width/6) + scatterWork*below*below/2
		s.solveWork += sweepWork*width*height + stripWork*math.Ceil(width/4)
	}
	for k := range s.panels {
		s.updateEnd[k+1] += s.updateEnd[k]
	}
	s.updates = make([]update, len(found))
	for _, u := range found {
		end := &s.updateEnd[s.panelOf[s.rows[s.panels[u.source].rowsAt+u.offset]]]
		s.updates[*end] = u
		*end++
	}
}
