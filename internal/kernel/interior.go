package kernel

// The kernels here are the vector steps of an interior-point method. The
// assembly does whole registers, and leaves the rest to the loop after it.

// Dot returns a'b.
func Dot(a, b []float64) (sum float64) {
	n, b := wholeRegisters(len(a)), b[:len(a)]
	if hasAVX2 && n > 0 {
		sum = dotAVX2(a[:n], b)
	}
	for k := n; k < len(a); k++ {
		sum += a[k] * b[k]
	}
	return sum
}

// Invert sets out to 1/(a + shift).
func Invert(out, a []float64, shift float64) {
	n, a := wholeRegisters(len(out)), a[:len(out)]
	if hasAVX2 && n > 0 {
		invertAVX2(out[:n], a, shift)
	}
	for k := n; k < len(out); k++ {
		out[k] = 1 / (a[k] + shift)
	}
}

// MultiplyAdd sets out to a*b + factor*c.
func MultiplyAdd(out, a, b, c []float64, factor float64) {
	n, a, b, c := wholeRegisters(len(out)), a[:len(out)], b[:len(out)], c[:len(out)]
	if hasAVX2 && n > 0 {
		multiplyAddAVX2(out[:n], a, b, c, factor)
	}
	for k := n; k < len(out); k++ {
		out[k] = a[k]*b[k] + factor*c[k]
	}
}

// WeighDifference sets out to weight*(a - b).
func WeighDifference(out, weight, a, b []float64) {
	n, weight, a, b := wholeRegisters(len(out)), weight[:len(out)], a[:len(out)], b[:len(out)]
	if hasAVX2 && n > 0 {
		weighDifferenceAVX2(out[:n], weight, a, b)
	}
	for k := n; k < len(out); k++ {
		out[k] = weight[k] * (a[k] - b[k])
	}
}

// Complementary holds pairs of positive numbers, their inverses, and a
// direction in which they move. The slices must have one length.
type Complementary struct {
	X, Z, InverseX, InverseZ, DX, DZ []float64
}

// length panics if a slice is too short.
func (c *Complementary) length() int {
	n := len(c.X)
	_, _, _, _, _ = c.Z[:n], c.InverseX[:n], c.InverseZ[:n], c.DX[:n], c.DZ[:n]
	return n
}

// Complete sets DZ to target - Z*DX/X. It returns the largest of -DX/X and of -DZ/Z, or 0.
func (c *Complementary) Complete(target []float64) (primal, dual float64) {
	n, target := wholeRegisters(len(c.X)), target[:c.length()]
	if hasAVX2 && n > 0 {
		primal, dual = completeAVX2(c, target[:n])
	}
	for k := n; k < len(target); k++ {
		share := c.DX[k] * c.InverseX[k]
		c.DZ[k] = target[k] - c.Z[k]*share
		primal, dual = Larger(primal, -share), Larger(dual, -c.DZ[k]*c.InverseZ[k])
	}
	return primal, dual
}

// Correct sets target to (mu - DX*DZ)/X - Z.
func (c *Complementary) Correct(target []float64, mu float64) {
	n, target := wholeRegisters(len(c.X)), target[:c.length()]
	if hasAVX2 && n > 0 {
		correctAVX2(c, target[:n], mu)
	}
	for k := n; k < len(target); k++ {
		target[k] = (mu-c.DX[k]*c.DZ[k])*c.InverseX[k] - c.Z[k]
	}
}

// Products sets out to (X + primalStep*DX) * (Z + dualStep*DZ), and returns its sum.
func (c *Complementary) Products(out []float64, primalStep, dualStep float64) (sum float64) {
	n, out := wholeRegisters(len(c.X)), out[:c.length()]
	if hasAVX2 && n > 0 {
		sum = productsAVX2(c, out[:n], primalStep, dualStep)
	}
	for k := n; k < len(out); k++ {
		out[k] = (c.X[k] + primalStep*c.DX[k]) * (c.Z[k] + dualStep*c.DZ[k])
		sum += out[k]
	}
	return sum
}

// Shortfalls replaces each entry by the change that takes it into the range from
// low to high, or by -high if that is more.
func Shortfalls(x []float64, low, high float64) {
	n := wholeRegisters(len(x))
	if hasAVX2 && n > 0 {
		shortfallsAVX2(x[:n], low, high)
	}
	for k := n; k < len(x); k++ {
		x[k] = max(clamp(x[k], low, high)-x[k], -high)
	}
}
