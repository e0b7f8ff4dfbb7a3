package test

import (
	"testing"

	"github.com/gruntwork-io/terratest/modules/terraform"
	"github.com/stretchr/testify/assert"
)

func TestTotalCPU(t *testing.T) {
	options := &terraform.Options{
		TerraformDir: "..",
		Vars:         map[string]interface{}{"replicas": 2, "cpu": 512},
		NoColor:      true,
	}
	defer terraform.Destroy(t, options)
	terraform.InitAndApply(t, options)

	assert.Equal(t, "1024", terraform.Output(t, options, "total_cpu"))
}
