from engine.runs.problem import Problem


class PickProblem(Problem):
    method, function_title = "picks", "The rule"
