package tableau

import "math"

// lanes divides the length of every vector. Sums are kept lane by lane and products are fused, so that these portable
// loops give the same bits as the vector instructions.
const lanes = 8

func padded(length int) int { return max(1, (length+lanes-1)/lanes) * lanes }

func total(s *[lanes]float64) float64 {
	return ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]))
}

// portableAddScaled adds factor times x to y, and returns the sum of the squares of the result.
func portableAddScaled(y []float64, factor float64, x []float64) float64 {
	var sums [lanes]float64
	for i, value := range x[:len(y)] {
		y[i] = math.FMA(factor, value, y[i])
		sums[i%lanes] = math.FMA(y[i], y[i], sums[i%lanes])
	}
	return total(&sums)
}

func portableDot(y, x []float64) float64 {
	var sums [lanes]float64
	for i, value := range x[:len(y)] {
		sums[i%lanes] = math.FMA(y[i], value, sums[i%lanes])
	}
	return total(&sums)
}

func portableAddSquares(y, x []float64) {
	for i, value := range x[:len(y)] {
		y[i] = math.FMA(value, value, y[i])
	}
}

func portableAddFour(y []float64, factors *[4]float64, x *[4][]float64) {
	a, b, c, d := x[0][:len(y)], x[1][:len(y)], x[2][:len(y)], x[3][:len(y)]
	for i, sum := range y {
		y[i] = math.FMA(factors[3], d[i], math.FMA(factors[2], c[i], math.FMA(factors[1], b[i], math.FMA(factors[0], a[i], sum))))
	}
}

// batch collects the terms of a linear combination, which are added four at a time to save stores.
type batch struct {
	factors []float64
	vectors [][]float64
}

func (b *batch) add(factor float64, vector []float64) {
	b.factors, b.vectors = append(b.factors, factor), append(b.vectors, vector)
}

func (b *batch) addTo(y []float64) {
	for len(b.factors)%4 != 0 {
		b.add(0, b.vectors[0])
	}
	for i := 0; i < len(b.factors); i += 4 {
		addFour(y, (*[4]float64)(b.factors[i:]), (*[4][]float64)(b.vectors[i:]))
	}
	b.factors, b.vectors = b.factors[:0], b.vectors[:0]
}

func sparseDot(index []int32, value, dense []float64) float64 {
	var even, odd float64
	value = value[:len(index)]
	k := 1
	for ; k < len(index); k += 2 {
		even += float64(value[k-1] * dense[index[k-1]])
		odd += float64(value[k] * dense[index[k]])
	}
	if k == len(index) {
		even += float64(value[k-1] * dense[index[k-1]])
	}
	return even + odd
}
