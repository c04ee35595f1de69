import { graphql } from '../../../generated/index.js';

graphql(`
  fragment CoordinationOutcome on CoordinationPayload {
    request {
      id
    }
    userErrors {
      message
      path
    }
  }
`);

export const SUBMIT = graphql(`
  mutation SubmitCoordinationRequest($input: SubmitCoordinationRequestInput!) {
    outcome: submitCoordinationRequest(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const RETURN = graphql(`
  mutation ReturnCoordination($input: ReturnCoordinationInput!) {
    outcome: returnCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const SEND = graphql(`
  mutation SendCoordination($input: SendCoordinationInput!) {
    outcome: sendCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const NOTIFY = graphql(`
  mutation NotifyCoordination($input: NotifyCoordinationInput!) {
    outcome: notifyCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const ASK_FOR_DATA = graphql(`
  mutation AskForCoordinationData($input: AskForCoordinationDataInput!) {
    outcome: askForCoordinationData(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const RECORD_DATA_QUERY = graphql(`
  mutation RecordCoordinationDataQuery($input: RecordCoordinationDataQueryInput!) {
    outcome: recordCoordinationDataQuery(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const SUPPLY_DATA = graphql(`
  mutation SupplyCoordinationData($input: SupplyCoordinationDataInput!) {
    outcome: supplyCoordinationData(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const ANSWER = graphql(`
  mutation AnswerCoordination($input: AnswerCoordinationInput!) {
    outcome: answerCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const RECORD_ANSWER = graphql(`
  mutation RecordCoordinationAnswer($input: RecordCoordinationAnswerInput!) {
    outcome: recordCoordinationAnswer(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const CORRECT_ANSWER = graphql(`
  mutation CorrectCoordinationAnswer($input: CorrectCoordinationAnswerInput!) {
    outcome: correctCoordinationAnswer(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const REMIND = graphql(`
  mutation RemindOfCoordination($input: RemindOfCoordinationInput!) {
    outcome: remindOfCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const RECORD_DEEMED_CONSENT = graphql(`
  mutation RecordDeemedConsent($input: RecordDeemedConsentInput!) {
    outcome: recordDeemedConsent(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const REPORT_USE = graphql(`
  mutation ReportCoordinationInUse($input: ReportCoordinationInUseInput!) {
    outcome: reportCoordinationInUse(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const REMIND_OF_USE = graphql(`
  mutation RemindOfCoordinationUse($input: RemindOfCoordinationUseInput!) {
    outcome: remindOfCoordinationUse(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const MODIFY = graphql(`
  mutation ModifyCoordination($input: ModifyCoordinationInput!) {
    outcome: modifyCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const WITHDRAW = graphql(`
  mutation WithdrawCoordination($input: WithdrawCoordinationInput!) {
    outcome: withdrawCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);

export const DELETE = graphql(`
  mutation DeleteCoordination($input: DeleteCoordinationInput!) {
    outcome: deleteCoordination(input: $input) {
      ...CoordinationOutcome
    }
  }
`);
