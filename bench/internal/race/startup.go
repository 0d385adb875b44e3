package race

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/simplex/simplex/lp"
)

// A start-up is the median of the last startupRuns, of which freshStartupRuns come before each heat.
// It takes as long as a small solve, so it has to follow the machine's drift.
const startupRuns, freshStartupRuns = 15, 6

// oneVariable is the model on which start-up is timed.
const oneVariable = `NAME          ONE
ROWS
 N  COST
 G  FLOOR
COLUMNS
    X         COST                1.   FLOOR               1.
RHS
    RHS       FLOOR               1.
ENDATA
`

// timeStartups runs the solvers in turn on a model of one variable, and renews their start-up times.
func (r *Race) timeStartups(ctx context.Context, runs int) error {
	folder, err := os.MkdirTemp("", "simplex-race-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	file := filepath.Join(folder, "one.mps")
	if err := os.WriteFile(file, []byte(oneVariable), 0o644); err != nil {
		return err
	}
	settings := r.Record.Settings
	for range runs {
		for k, s := range r.solvers {
			p, err := execute(ctx, s, s.Args(file, settings), settings.CapSeconds)
			if err != nil {
				return err
			}
			if p.answer.Status != lp.Optimal {
				return fmt.Errorf("%s %s does not solve a model of one variable", s.Program, strings.Join(s.Args("FILE", settings), " "))
			}
			r.noteStartup(k, p.seconds)
		}
	}
	return nil
}

func (r *Race) noteStartup(s int, seconds float64) {
	r.startups[s] = append(r.startups[s], seconds)
	times := r.startups[s]
	r.Record.Solvers[s].Startup = median(times[max(0, len(times)-startupRuns):])
}
