function [B, result] = cpf_factor(A, varargin)
% Calls cpf from Octave 7 or newer. It needs cpf on the PATH.
% Returns B >= 0 with A = B * B' and the JSON result, or fails with the reason.
  source = [tempname() '.csv'];
  target = [tempname() '.csv'];
  dlmwrite(source, full(A), 'precision', '%.17g');
  [~, text] = system(sprintf('cpf factor "%s" -o "%s" --json %s', source, target, strjoin(varargin, ' ')));
  delete(source);
  if exist(target, 'file')
    B = dlmread(target);
    delete(target);
  end
  result = jsondecode(text);
  if ~strcmp(result.status, 'factored')
    error('cpf:factor', '%s: %s', result.status, result.message);
  end
end
