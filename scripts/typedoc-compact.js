// A TypeDoc plugin that says each thing once: a member appears only under the type that it comes
// from, and a return type only in the signature.
import { Converter, ReflectionKind } from 'typedoc';
import { MarkdownTheme } from 'typedoc-plugin-markdown';

class CompactTheme extends MarkdownTheme {
  getRenderContext(page) {
    const context = super.getRenderContext(page);
    Object.assign(context.partials, { signatureReturns: () => '', inheritance: () => '' });
    return context;
  }
}

function removeInheritedMembers({ project }) {
  const repeated = project
    .getReflectionsByKind(ReflectionKind.ClassOrInterface)
    .filter((type) => type.extendedTypes?.some((base) => base.reflection))
    .flatMap((type) => type.children?.filter((member) => member.inheritedFrom) ?? []);
  for (const member of repeated) project.removeReflection(member);
}

// A getter that overrides a property inherits its comment twice.
function removeRepeatedComments({ project }) {
  for (const accessor of project.getReflectionsByKind(ReflectionKind.Accessor)) {
    if (accessor.getSignature?.comment) delete accessor.comment;
  }
}

export function load(app) {
  app.renderer.defineTheme('compact', CompactTheme);
  app.converter.on(Converter.EVENT_RESOLVE_END, removeInheritedMembers);
  app.converter.on(Converter.EVENT_RESOLVE_END, removeRepeatedComments, -1000);
}
