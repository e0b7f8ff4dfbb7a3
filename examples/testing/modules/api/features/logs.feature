Feature: Logs

  Scenario: Logs are kept for at least a week
    Given I have terraform_data defined
    When its address metadata is "terraform_data.logs"
    Then it must have input
    And it must have retention_days
    And its value must be greater than 6
