package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRuralProtectionComesNearItsOptimum(t *testing.T) {
	for _, job := range ruralJobs(t, "protect") {
		var summary struct {
			Weight     float64
			LowerBound float64 `json:"lower_bound"`
		}
		job.run(t, &summary)
		assert.GreaterOrEqual(t, summary.Weight, job.Optimum*(1-1e-6))
		assert.Less(t, summary.Weight, job.Optimum*1.02)
		assert.LessOrEqual(t, summary.LowerBound, job.Optimum*(1+1e-6))
		assert.Greater(t, summary.LowerBound, job.Optimum/1.02)
	}
}
