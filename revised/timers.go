package revised

import "time"

// Timers adds up the time of each step over the solves that it is given to,
// which must not run at the same time. The zero value is ready for use.
type Timers struct {
	calls [stepCount]int
	time  [stepCount]time.Duration
	last  time.Time
}

// Step is the time spent in one step of the method.
type Step struct {
	Name  string
	Calls int
	Time  time.Duration
}

type step int8

const (
	stepPresolve step = iota
	stepSetUp
	stepApproximate
	stepCrossover
	stepFactorize
	stepRecompute
	stepChooseRow
	stepBTRAN
	stepPrice
	stepChooseColumn
	stepFTRAN
	stepFlip
	stepUpdateDuals
	stepUpdatePrimals
	stepUpdateBasis
	stepPostsolve
	stepPolish
	stepCount
)

// Steps returns the steps that have run, in the order of an iteration.
func (t *Timers) Steps() []Step {
	names := [stepCount]string{
		"presolve", "set up", "approximate", "crossover", "factorize", "recompute", "choose row", "btran", "price", "choose column",
		"ftran", "flip bounds", "update duals", "update primals", "update basis", "postsolve", "polish",
	}
	var steps []Step
	for s, name := range names {
		if t != nil && t.calls[s] > 0 {
			steps = append(steps, Step{name, t.calls[s], t.time[s]})
		}
	}
	return steps
}

func (t *Timers) start() {
	if t != nil {
		t.last = time.Now()
	}
}

// lap charges the time since the last lap to s. On nil it inlines to one test.
func (t *Timers) lap(s step) {
	if t != nil {
		t.charge(s)
	}
}

func (t *Timers) charge(s step) {
	elapsed := time.Since(t.last)
	t.calls[s]++
	t.time[s] += elapsed
	t.last = t.last.Add(elapsed)
}
