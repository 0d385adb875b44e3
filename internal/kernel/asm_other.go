//go:build !amd64 || purego

package kernel

const hasAVX2, hasAVX512 = false, false

// The constants above keep every call below from being compiled.
const noAssembly = "kernel: built without assembly"

func panelSubtractAVX2([]Pair, []float64, int, *[4]Pair) { panic(noAssembly) }

func panelDotsAVX2([]Pair, []float64, int, *[4]Pair) { panic(noAssembly) }

func blockSubtractAVX2([]float64, []float64, []float64, int, int, int) { panic(noAssembly) }

func blockSubtractAVX512([]float64, []float64, []float64, int, int, int) { panic(noAssembly) }

func subtractAVX2([]float64, []float64, float64) { panic(noAssembly) }

func primalStepAVX2([]float64, []float64, []float64, []float64, []float64, []float64, []float64, float64) {
	panic(noAssembly)
}

func dualStepAVX2([]float64, []float64, []float64, []float64, []float64, []float64, float64, float64) {
	panic(noAssembly)
}

func blendAVX2([]float64, []float64, []float64, float64) { panic(noAssembly) }

func listNonzerosAVX2([]int32, *float64, int, *[256][8]uint8) int { panic(noAssembly) }

func packListedAVX2(*Packed, *float64, []float64, []int32, []int32) int { panic(noAssembly) }

func packPairsAVX512(*Packed, *float64, []float64, []int32, int) int { panic(noAssembly) }

func drainAVX2([]int32, []float64, []float64) int { panic(noAssembly) }

func drainListedAVX2([]int32, []float64, []float64) int { panic(noAssembly) }

func drainAVX512([]int32, []float64, []float64) int { panic(noAssembly) }

func combineAVX2([]float64, *Lists, []int32, []float64, float64) { panic(noAssembly) }

func combineListedAVX2([]float64, *Lists, []int32, []float64, float64, []int32) int {
	panic(noAssembly)
}

func columnDotsAVX2([]float64, []int32, []int32, []int32, []float64, []float64) { panic(noAssembly) }

func blockersAVX2([]int32, []float64, []float64, []Moves, float64, float64) int { panic(noAssembly) }

func blockersListedAVX2([]int32, []int32, []float64, []float64, []Moves, float64, float64) int {
	panic(noAssembly)
}

func blockersAVX512([]int32, []float64, []float64, []Moves, float64, float64) int { panic(noAssembly) }

func subtractAndClearAVX2([]float64, []float64, float64) { panic(noAssembly) }

func subtractAndClearAVX512([]float64, []float64, float64) { panic(noAssembly) }

func applyRowStepAVX2(*RowStep, []Row, *Scores, []int32, []float64, []float64) { panic(noAssembly) }

func findAVX2([]int32, int32) int { panic(noAssembly) }

func maxAVX2([]int32) int32 { panic(noAssembly) }

func slicedTimesAVX2(*Sliced, []float64, []float64) { panic(noAssembly) }

func flatAVX2([]Pair, []int32, []int32, []float64, int, int) { panic(noAssembly) }

func scanAVX2(*Lists, []Pair, int, int, int) { panic(noAssembly) }

func chaseUpAVX2(*Lists, []Pair, []uint64, []int32, int, int) int { panic(noAssembly) }

func chaseDownAVX2(*Lists, []Pair, []uint64, []int32, int, int) int { panic(noAssembly) }

func dotsAVX2(*Lists, []Pair, int, int) { panic(noAssembly) }

func scatterProductAVX2([]float64, []int32, []int32, []float64, []float64, int, int) {
	panic(noAssembly)
}

func scatterColumnsAVX2([]float64, []int32, []float64, int, *[4]float64) { panic(noAssembly) }

func gatherColumnsAVX2([]float64, []int32, []float64, int, *[4]float64) { panic(noAssembly) }

func solveRowsAVX2([]float64, int, int, *[10]float64) { panic(noAssembly) }

func dotAVX2([]float64, []float64) float64 { panic(noAssembly) }

func invertAVX2([]float64, []float64, float64) { panic(noAssembly) }

func multiplyAddAVX2([]float64, []float64, []float64, []float64, float64) { panic(noAssembly) }

func weighDifferenceAVX2([]float64, []float64, []float64, []float64) { panic(noAssembly) }

func completeAVX2(*Complementary, []float64) (primal, dual float64) { panic(noAssembly) }

func correctAVX2(*Complementary, []float64, float64) { panic(noAssembly) }

func productsAVX2(*Complementary, []float64, float64, float64) float64 { panic(noAssembly) }

func shortfallsAVX2([]float64, float64, float64) { panic(noAssembly) }

func addOuterProductsAVX2([]float64, []int32, []float64, int, []int32, []float64) { panic(noAssembly) }
