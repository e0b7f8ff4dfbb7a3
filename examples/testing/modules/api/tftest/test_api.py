from pathlib import Path

import pytest
import tftest


@pytest.fixture(scope="module")
def plan():
    module = tftest.TerraformTest(str(Path(__file__).parent.parent))
    module.setup()
    return module.plan(output=True, tf_vars={"replicas": 2, "cpu": 512})


def test_total_cpu(plan):
    assert plan.outputs["total_cpu"] == 1024


def test_memory_is_twice_the_cpu(plan):
    assert plan.resources["terraform_data.service"]["values"]["input"]["memory"] == 1024
