package revised

import "github.com/simplex/simplex/lp"

// solveInTurns is solveRaced for one thread. The dual pauses for turn at
// every poll, until that returns an answer.
func (e *engine) solveInTurns(turn func(*rival) *lp.Solution) (*lp.Solution, *engine) {
	m, other := e.v.monitor, newRival(e)
	other.monitor.timers, other.monitor.progress = m.timers, m.progress
	var answer *lp.Solution
	m.outrun = func() bool {
		other.monitor.iterations = m.iterations
		answer = turn(other)
		return answered(answer)
	}
	s := e.solveCold(Dual)
	if m.outrun, m.work = nil, m.work+other.monitor.work; !answered(answer) {
		return s, e
	}
	m.stop, m.iterations = lp.Unsolved, other.monitor.iterations
	return answer, nil
}
