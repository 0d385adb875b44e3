package revised

import (
	"sync"

	"github.com/simplex/simplex/lp"
	"github.com/simplex/simplex/revised/internal/barrier"
	"github.com/simplex/simplex/revised/internal/cholesky"
	"github.com/simplex/simplex/revised/internal/pdhg"
)

// rival has the ways to an answer other than the plain dual simplex. It shares
// that one's form, and builds an engine of its own once it has to pivot.
type rival struct {
	form    *form
	monitor *monitor
	engine  func() *engine
	shown   *vertex // the dual's, which reports of progress describe until then

	barrier *barrier.Method // once planned, and until run
	guide   *pdhg.Method    // while its guesses may need improving
	// assured is the work that it will hardly answer under. A race counts that at
	// once, or a dual that has won would wait for the rival to do as much as itself.
	assured float64
}

func newRival(e *engine) *rival {
	r := &rival{form: e.v.form, monitor: e.v.monitor.branch(), shown: e.v}
	r.engine = sync.OnceValue(func() *engine {
		own, _ := newEngineOn(r.form, nil, e.problem, e.options, r.monitor) // no error: e has the same form
		r.monitor.work += setUpShare * own.v.recomputeWork()
		r.monitor.timers.lap(stepSetUp)
		return own
	})
	return r
}

// setUpShare is the work of building an engine over that of computing its solutions.
const setUpShare = 2

// spend counts work done away from a vertex, and reports whether the limits allow more.
func (r *rival) spend(work float64) bool {
	r.monitor.work += work
	return r.monitor.mayPivot(r.shown)
}

// within runs a try that gets so much work, and reports whether that was enough.
func (r *rival) within(work float64, try func()) bool {
	m := r.monitor
	m.budget = m.work + work
	try()
	over := m.overBudget
	if m.budget, m.overBudget = 0, false; over {
		m.stop = lp.Unsolved
	}
	return !over
}

const (
	// The barrier's factors may take leastBytes, and bytesPerNonzero more.
	leastBytes, bytesPerNonzero = 64 << 20, 50
	// planPasses bounds the work of planning them, which is long only where they would fill.
	planPasses = 800
)

// planBarrier prepares the barrier method, unless its factors would be too large.
func (r *rival) planBarrier() {
	f, a := r.form, &r.form.matrix
	r.monitor.phase = "approximation"
	problem := barrier.Problem{Matrix: cholesky.Matrix(*a), Cost: f.cost, Lower: f.lower, Upper: f.upper}
	budget := cholesky.Budget{Bytes: leastBytes + bytesPerNonzero*float64(len(a.Index)), GoOn: r.spend}
	r.within(planPasses*f.passWork(), func() { r.barrier = barrier.New(&problem, budget) })
	r.monitor.timers.lap(stepApproximate)
}

// barrierWithin reports whether the barrier method is ready, and foretells no more than the given work.
func (r *rival) barrierWithin(work float64) bool { return r.barrier != nil && r.barrier.Work() <= work }

// solveFromBarrier starts the simplex method at a basis made of the barrier method's
// point. It returns nil if there is none.
func (r *rival) solveFromBarrier() *lp.Solution {
	r.monitor.phase = "approximation"
	point := r.barrier.Run(func(left float64) { r.assured = max(r.assured, r.monitor.work+left) })
	r.barrier = nil
	r.monitor.timers.lap(stepApproximate)
	if point == nil || !r.engine().crossOver(point) {
		return nil
	}
	return r.engine().solveWarm(Auto)
}
